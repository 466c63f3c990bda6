//! What a column can hold, and the headings that papers give it.

/// Our name for each, then other headings in their [`fold`]ed form, the clearest first.
const HEADINGS: [&str; 19] = [
    "problem problemname testproblem problems prob name cutestname cutest cute testfunction function test hs hsno problemno probno tp # no nr number",
    "variant algorithm algo solver method alg code",
    "solved success",
    "n nvar nvars variables vars dim dimension",
    "m ncon constraints",
    "m_a ma",
    "m_n mn",
    "nf nfe nfev nfun nfunc #f #nf #fevals feval fevals funcevals functionevaluations",
    "ng ncev #ng cevals constraintevaluations",
    "it iterations iter iters its itr itn itns nit niter ni #it #its #iter #iters #iterations",
    "gradients ngrad ndf",
    "jacobians njac",
    "hessians nhess",
    "qps nqp #qp #qps",
    "f fx objective obj fopt fval fv fmin finalf objectivevalue objvalue optimalvalue",
    "violation viol",
    "stationarity",
    "seconds time times timesec cpu cpus cputime cputimes sec secs",
    "epsilon ε ϵ eps tolerance tol",
];

/// In the order of a row's figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Field(usize);

impl Field {
    pub const PROBLEM: Self = Self(0);
    pub const LABEL: Self = Self(1);
    pub const SOLVED: Self = Self(2);
    pub const EPSILON: Self = Self(18);

    pub fn all() -> impl Iterator<Item = Self> {
        (0..HEADINGS.len()).map(Self)
    }

    /// The field with this name of ours.
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|field| field.name().eq_ignore_ascii_case(name.trim()))
    }

    /// The field under this heading, and the heading's place among those that it can have.
    pub fn under(heading: &str) -> Option<(Self, usize)> {
        let heading = fold(heading);
        Self::all()
            .find_map(|field| Some((field, HEADINGS[field.0].split(' ').position(|known| known == heading)?)))
    }

    pub fn name(self) -> &'static str {
        HEADINGS[self.0].split(' ').next().unwrap_or_default()
    }

    pub fn is_figure(self) -> bool {
        self > Self::SOLVED
    }

    pub fn is_size(self) -> bool {
        (3..7).contains(&self.0)
    }

    pub fn is_whole(self) -> bool {
        (3..14).contains(&self.0)
    }

    /// Whether it can make a row exact or not.
    pub fn is_decisive(self) -> bool {
        (self.is_whole() && self.name() != "m") || self.name() == "f"
    }

    /// Whether a run gave it.
    pub fn is_result(self) -> bool {
        self >= Self::SOLVED && !self.is_size() && self != Self::EPSILON
    }
}

/// In lower case and without punctuation, so that `f(x*)` is `fx` and `N_f` is `nf`. `‖∇f‖` stays apart from `f`.
pub fn fold(heading: &str) -> String {
    heading
        .to_lowercase()
        .chars()
        .filter(|&c| !c.is_whitespace() && !"_-.,:()[]{}$^*∗†‡".contains(c))
        .collect()
}

/// Whether two spellings are of one heading. `f*` is not `f`.
pub fn same(first: &str, second: &str) -> bool {
    first == second
        || (!fold(first).is_empty()
            && fold(first) == fold(second)
            && first.contains('*') == second.contains('*'))
}
