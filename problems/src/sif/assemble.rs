//! Puts the groups and elements of a file into an expression graph.

use super::deck::Deck;
use super::definitions::{Definition, Definitions};
use super::loops;
use super::settable::Overrides;
use super::statement::refuse_external_functions;
use super::structure::{Group, Signature, Structure};
use crate::graph::{Expr, Graph};
use crate::input::InputError;
use crate::reading::{build_error, listing};
use crate::table::Table;
use crate::{Model, ModelBuilder, Sense};

/// The most Fortran operations, over all elements and groups.
const OPERATION_LIMIT: usize = 100_000_000;

/// All that a file says, with its parameters set.
pub(super) struct Decoded<'a> {
    pub file: &'a str,
    pub structure: Structure,
    pub element_types: Definitions,
    pub group_types: Definitions,
    last_line: usize,
}

/// One element or nontrivial group, ready to be computed.
pub(super) struct Use<'a> {
    pub definition: &'a Definition,
    pub inputs: Vec<Expr>,
}

impl<'a> Decoded<'a> {
    pub fn new(file: &'a str, deck: &Deck, overrides: &[(&str, f64)]) -> Result<Self, InputError> {
        refuse_external_functions(deck)?;
        let structure = loops::run(deck, &Overrides::resolve(file, deck, overrides)?)?;
        refuse_integer_variables(file, &structure)?;
        if structure.variables.len() == 0 {
            return Err(InputError::at(file, deck.line_count, "the problem has no variables"));
        }
        Ok(Self {
            file,
            element_types: Definitions::read(&deck.elements, &structure.element_types)?,
            group_types: Definitions::read(&deck.groups, &structure.group_types)?,
            structure,
            last_line: deck.line_count,
        })
    }

    pub fn model(&self, name: &str) -> Result<Model, InputError> {
        let structure = &self.structure;
        let mut builder = ModelBuilder::new(name);
        for (position, variable) in structure.variables.items.iter().enumerate() {
            let (lower, upper) = structure.limits(variable);
            builder.add_variable(structure.variables.name(position), structure.start(variable), lower, upper);
        }
        let mut objective = Vec::new();
        let arguments = self.group_arguments(&mut builder.graph, Expr::variable)?;
        for (position, (group, argument)) in structure.groups.items.iter().zip(arguments).enumerate() {
            let value = match self.group_use(position, argument)? {
                Some(Use { definition, inputs }) => definition.value.apply(&mut builder.graph, &inputs),
                None => argument,
            };
            let value = builder.graph.scale(1.0 / group.scale, value);
            match structure.group_limits(group) {
                Some((lower, upper)) => {
                    builder.add_constraint(structure.groups.name(position), value, lower, upper)
                }
                None => objective.push(value),
            }
        }
        for &(row, column, entry) in &structure.quadratic {
            let product = builder.graph.mul(Expr::variable(row), Expr::variable(column));
            objective.push(builder.graph.scale(if row == column { 0.5 * entry } else { entry }, product));
        }
        let objective = builder.graph.sum(&objective);
        builder.set_objective(Sense::Minimize, objective);
        let mut model = builder.build().map_err(|error| build_error(self.file, &error))?;
        let mut warnings = structure.warnings.clone();
        if let Some(&(_, line)) = structure.unquoted_marks.first() {
            let names = listing(structure.unquoted_marks.iter().map(|&(at, _)| structure.variables.name(at)));
            let cause = format!(
                "INTEGER and ZERO-ONE mean nothing without their quotes, so as in CUTEst these variables are continuous: {names}"
            );
            warnings.add("mark", || InputError::at(self.file, line, cause));
        }
        if let Some(line) = self.element_types.by_type.iter().flatten().find_map(|kind| kind.repeated) {
            let cause =
                "a variable has two coefficients in one internal variable; as in CUTEst, the last is used";
            warnings.add("repeated", || InputError::at(self.file, line, cause));
        }
        model.warnings = warnings.into_list();
        Ok(model)
    }

    /// The argument of each group's function, where `variable` gives the problem's variables.
    pub fn group_arguments(
        &self,
        graph: &mut Graph,
        variable: impl Fn(usize) -> Expr + Copy,
    ) -> Result<Vec<Expr>, InputError> {
        self.require_affordable()?;
        let groups = &self.structure.groups.items;
        let mut elements = vec![None; self.structure.elements.len()];
        let combined = self.combined_linear_parts(graph, variable);
        let mut arguments = Vec::with_capacity(groups.len());
        for group in groups {
            let mut terms = linear_terms(graph, group, &combined, variable);
            terms.push(Expr::constant(-self.structure.constant(group)));
            for &(position, weight) in &group.elements {
                let value = match elements[position] {
                    Some(value) => value,
                    None => {
                        let Use { definition, inputs } = self.element_use(graph, position, variable)?;
                        *elements[position].insert(definition.value.apply(graph, &inputs))
                    }
                };
                terms.push(graph.scale(weight, value));
            }
            arguments.push(graph.sum(&terms));
            graph.check_size().map_err(|error| build_error(self.file, &error))?;
        }
        Ok(arguments)
    }

    /// The linear part of each group up to the last one that a D card builds on.
    fn combined_linear_parts(&self, graph: &mut Graph, variable: impl Fn(usize) -> Expr + Copy) -> Vec<Expr> {
        let groups = &self.structure.groups.items;
        let needed = groups.iter().flat_map(|group| &group.combination).map(|&(other, _)| other + 1).max();
        let mut parts = Vec::new();
        for group in &groups[..needed.unwrap_or(0)] {
            let terms = linear_terms(graph, group, &parts, variable);
            parts.push(graph.sum(&terms));
        }
        parts
    }

    /// An element, where `variable` gives the problem's variables.
    pub fn element_use(
        &self,
        graph: &mut Graph,
        position: usize,
        variable: impl Fn(usize) -> Expr,
    ) -> Result<Use<'_>, InputError> {
        let Structure { elements, element_types: types, .. } = &self.structure;
        let element = &elements.items[position];
        let signature = &types.items[element.function_type];
        let definition = self.definition(&self.element_types, types, element.function_type, "ELEMENTS")?;
        let unset = |name: &String| {
            let cause = format!("no card sets `{name}` for the element `{}`", elements.name(position));
            InputError::at(self.file, element.line, cause)
        };
        let mut inputs = Vec::with_capacity(signature.input_count());
        append(&mut inputs, &signature.variables, &element.variables, variable).map_err(unset)?;
        for row in &definition.transformation {
            let terms: Vec<Expr> =
                row.iter().map(|&(slot, factor)| graph.scale(factor, inputs[slot])).collect();
            inputs.push(graph.sum(&terms));
        }
        append(&mut inputs, &signature.parameters, &element.parameters, Expr::constant).map_err(unset)?;
        Ok(Use { definition, inputs })
    }

    /// A group's function at `argument`; none for a trivial group.
    pub fn group_use(&self, position: usize, argument: Expr) -> Result<Option<Use<'_>>, InputError> {
        let Structure { groups, group_types: types, .. } = &self.structure;
        let group = &groups.items[position];
        let Some(function_type) = self.structure.group_type(group) else { return Ok(None) };
        let signature = &types.items[function_type];
        if signature.variables.is_empty() {
            let cause = format!("the group type `{}` has no GV card", types.name(function_type));
            return Err(InputError::at(self.file, signature.line, cause));
        }
        let definition = self.definition(&self.group_types, types, function_type, "GROUPS")?;
        let mut inputs = vec![argument];
        append(&mut inputs, &signature.parameters, &group.parameters, Expr::constant).map_err(|name| {
            let cause = format!("no card sets `{name}` for the group `{}`", groups.name(position));
            InputError::at(self.file, group.line, cause)
        })?;
        Ok(Some(Use { definition, inputs }))
    }

    fn definition<'d>(
        &self,
        definitions: &'d Definitions,
        types: &Table<Signature>,
        position: usize,
        part: &str,
    ) -> Result<&'d Definition, InputError> {
        definitions.by_type[position].as_ref().ok_or_else(|| {
            let (name, last) = (types.name(position), self.last_line);
            let cause = format!(
                "the type `{name}` is used, but no {part} part defines it before the file ends on line {last}; \
                 the file may be cut short"
            );
            InputError::at(self.file, types.items[position].line, cause)
        })
    }

    /// Operations on constants leave nothing in the graph, so its size limit does not bound them.
    fn require_affordable(&self) -> Result<(), InputError> {
        let cost = |definitions: &Definitions, position: usize| {
            let definition = definitions.by_type[position].as_ref();
            definition
                .map_or(0, |it| it.value.step_count() + it.transformation.iter().map(Vec::len).sum::<usize>())
        };
        let structure = &self.structure;
        let elements = structure.elements.items.iter().map(|it| cost(&self.element_types, it.function_type));
        let group_types = structure.groups.items.iter().filter_map(|group| structure.group_type(group));
        if elements.chain(group_types.map(|it| cost(&self.group_types, it))).sum::<usize>() > OPERATION_LIMIT
        {
            let cause =
                format!("the problem is too large: its functions take over {OPERATION_LIMIT} operations");
            return Err(InputError::in_file(self.file, cause).for_size());
        }
        Ok(())
    }
}

fn linear_terms(
    graph: &mut Graph,
    group: &Group,
    earlier: &[Expr],
    variable: impl Fn(usize) -> Expr,
) -> Vec<Expr> {
    let own = group.terms.iter().map(|&(position, factor)| (variable(position), factor));
    let combined = group.combination.iter().map(|&(other, factor)| (earlier[other], factor));
    own.chain(combined).map(|(term, factor)| graph.scale(factor, term)).collect()
}

/// Fails with the first of `names` that has no value.
fn append<'n, T: Copy>(
    inputs: &mut Vec<Expr>,
    names: &'n [String],
    values: &[Option<T>],
    expression: impl Fn(T) -> Expr,
) -> Result<(), &'n String> {
    for (position, name) in names.iter().enumerate() {
        inputs.push(expression(values.get(position).copied().flatten().ok_or(name)?));
    }
    Ok(())
}

fn refuse_integer_variables(file: &str, structure: &Structure) -> Result<(), InputError> {
    let variables = &structure.variables;
    let Some(line) = variables.items.iter().find_map(|variable| variable.integer_at) else { return Ok(()) };
    let integers = (0..variables.len()).filter(|&position| variables.items[position].integer_at.is_some());
    let names = listing(integers.map(|position| variables.name(position)));
    Err(InputError::at(file, line, format!("integer variables are not supported, and the file has {names}")))
}
