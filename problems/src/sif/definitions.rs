//! The ELEMENTS and GROUPS parts: what each element type and group type computes.

use std::collections::BTreeMap;

use super::card::Card;
use super::deck::{Heading, Section};
use super::fortran::{self, Function, Kind, Names, Operation, Program, Value};
use super::statement::{self, Statement};
use super::structure::{Signature, fortran_name, position_in};
use crate::input::InputError;
use crate::table::Table;

/// One type. Its functions take the signature's variables, internal variables and parameters, in
/// that order.
pub(super) struct Definition {
    /// The line of its T card.
    pub line: usize,
    /// For each internal variable, its coefficients of the elemental ones.
    pub transformation: Vec<Vec<(usize, f64)>>,
    /// The line of an R card that replaces an earlier coefficient.
    pub repeated: Option<usize>,
    pub value: Function,
    /// The G and H cards with their lines, by the variables that they differentiate by, lowest first.
    pub claims: BTreeMap<Vec<usize>, (usize, Value)>,
}

pub(super) struct Definitions {
    /// By position among the types; none where the part leaves a type out.
    pub by_type: Vec<Option<Definition>>,
    pub program: Program,
}

impl Definitions {
    pub fn read(part: &[Section], types: &Table<Signature>) -> Result<Self, InputError> {
        let mut compiler = Compiler::default();
        let mut by_type: Vec<Option<Definition>> = types.items.iter().map(|_| None).collect();
        for Section { heading, cards } in part {
            match heading {
                Heading::Temporaries => cards.iter().try_for_each(|card| compiler.declare(card))?,
                Heading::Globals => compiler.globals(&statement::join(cards)?)?,
                Heading::Individuals => {
                    compiler.individuals(&statement::join(cards)?, types, &mut by_type)?
                }
                _ => {}
            }
        }
        Ok(Self { by_type, program: compiler.program })
    }
}

#[derive(Default)]
struct Compiler {
    program: Program,
    declared: BTreeMap<String, Kind>,
    globals: Names,
}

impl Compiler {
    fn declare(&mut self, card: &Card) -> Result<(), InputError> {
        let kind = match card.code {
            "I" => Kind::Integer,
            "R" => Kind::Real,
            "L" => Kind::Logical,
            "M" | "F" => return Ok(()),
            _ => return Err(card.unknown_code("TEMPORARIES")),
        };
        self.declared.insert(fortran_name(card.name(2)?), kind);
        Ok(())
    }

    fn globals(&mut self, statements: &[Statement]) -> Result<(), InputError> {
        let mut names = std::mem::take(&mut self.globals);
        for statement in statements {
            self.assign(statement, &mut names, "GLOBALS")?;
        }
        self.globals = names;
        Ok(())
    }

    fn individuals(
        &mut self,
        statements: &[Statement],
        types: &Table<Signature>,
        by_type: &mut [Option<Definition>],
    ) -> Result<(), InputError> {
        for block in statements.chunk_by(|_, next| next.card.code != "T") {
            let card = &block[0].card;
            if card.code != "T" {
                return Err(card.error("INDIVIDUALS must begin with a T card that names a type"));
            }
            // A type that the data part does not declare is used by nothing.
            let Some(position) = types.position(card.name(2)?) else { continue };
            if let Some(Definition { line, .. }) = by_type[position] {
                return Err(
                    card.error(format!("the type `{}` is already defined on line {line}", card.field(2)))
                );
            }
            by_type[position] = Some(self.definition(card, &block[1..], &types.items[position])?);
        }
        Ok(())
    }

    fn definition(
        &mut self,
        head: &Card,
        body: &[Statement],
        signature: &Signature,
    ) -> Result<Definition, InputError> {
        let mut names = self.globals.clone();
        let inputs = signature.variables.iter().chain(&signature.internals).chain(&signature.parameters);
        for (position, name) in inputs.enumerate() {
            names.insert(name.clone(), self.program.push(Kind::Real, Operation::Input(position), &[]));
        }
        let mut value = None;
        let mut claims = BTreeMap::new();
        for statement @ Statement { card, .. } in body {
            match card.code {
                "R" | "R+" => {}
                "F" => value = Some(self.evaluate(statement, &names, Kind::Real)?),
                "G" | "H" => {
                    let claim = self.evaluate(statement, &names, Kind::Real)?;
                    claims.insert(differentiated_by(card, signature)?, (card.line, claim));
                }
                _ => self.assign(statement, &mut names, "INDIVIDUALS")?,
            }
        }
        let value = value.ok_or_else(|| head.error(format!("the type `{}` has no F card", head.field(2))))?;
        let mut repeated = None;
        Ok(Definition {
            line: head.line,
            transformation: transformation(head, body, signature, &mut repeated)?,
            repeated,
            value: self.program.function(head.file, value)?,
            claims,
        })
    }

    /// An A card, or an I or E card, which assigns only where a logical is true or false.
    fn assign(&mut self, statement: &Statement, names: &mut Names, section: &str) -> Result<(), InputError> {
        let card = &statement.card;
        let target = match card.code {
            "A" => fortran_name(card.name(2)?),
            "I" | "E" => fortran_name(card.name(3)?),
            _ => return Err(card.unknown_code(section)),
        };
        let previous = names.get(&target).copied();
        let kind =
            previous.map(|value| value.kind).or(self.declared.get(&target).copied()).unwrap_or(Kind::Real);
        let mut value = self.evaluate(statement, names, kind)?;
        if card.code != "A" {
            let condition = self.condition(card, names)?;
            let previous = previous.unwrap_or_else(|| self.program.constant(kind, f64::NAN));
            let [then, otherwise] = if card.code == "I" { [value, previous] } else { [previous, value] };
            value = self.program.push(kind, Operation::Select, &[condition, then, otherwise]);
        }
        names.insert(target, value);
        Ok(())
    }

    fn condition(&mut self, card: &Card, names: &Names) -> Result<Value, InputError> {
        let name = fortran_name(card.name(2)?);
        match names.get(&name) {
            Some(&value) if value.kind == Kind::Logical => Ok(value),
            Some(_) => Err(card.error(format!("the condition `{name}` is a number, not a logical"))),
            None => Ok(self.program.undefined(Kind::Logical, card.line, &name)),
        }
    }

    fn evaluate(&mut self, statement: &Statement, names: &Names, kind: Kind) -> Result<Value, InputError> {
        let value = fortran::parse(&mut self.program, names, statement.card.line, &statement.expression)
            .map_err(|cause| statement.error(&cause))?;
        self.program.convert(value, kind).ok_or_else(|| {
            statement.error(match kind {
                Kind::Logical => "it is a number, but is given to a logical",
                _ => "it is logical, but is given to a number; an L card in TEMPORARIES declares a logical",
            })
        })
    }
}

fn differentiated_by(card: &Card, signature: &Signature) -> Result<Vec<usize>, InputError> {
    let variables = signature.arguments();
    let fields = if card.code == "G" { 2..=2 } else { 2..=3 };
    // The cards of a group type name no variable.
    let position =
        |field| if variables.len() == 1 { Ok(0) } else { position_in(variables, "variable", card, field) };
    let mut positions = fields.map(position).collect::<Result<Vec<_>, _>>()?;
    positions.sort_unstable();
    Ok(positions)
}

fn transformation(
    head: &Card,
    body: &[Statement],
    signature: &Signature,
    repeated: &mut Option<usize>,
) -> Result<Vec<Vec<(usize, f64)>>, InputError> {
    let mut rows = vec![Vec::new(); signature.internals.len()];
    let mut row = None;
    for card in body.iter().map(|statement| &statement.card).filter(|card| matches!(card.code, "R" | "R+")) {
        let position = match row {
            Some(continued) if card.code == "R+" && card.field(2).is_empty() => continued,
            _ => position_in(&signature.internals, "internal variable", card, 2)?,
        };
        row = Some(position);
        for field in [3, 5].into_iter().filter(|&field| !card.field(field).is_empty()) {
            let variable = position_in(&signature.variables, "elemental variable", card, field)?;
            if let Some(earlier) = rows[position].iter().position(|&(other, _)| other == variable) {
                rows[position].remove(earlier);
                repeated.get_or_insert(card.line);
            }
            rows[position].push((variable, card.number(field + 1)?));
        }
    }
    if row.is_none() && !rows.is_empty() {
        return Err(head.error(format!("the type `{}` has internal variables but no R card", head.field(2))));
    }
    Ok(rows)
}
