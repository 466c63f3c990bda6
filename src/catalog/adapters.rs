//! The Python helper and adapters, embedded so that an installed binary has them.

use std::sync::OnceLock;

use super::methods::same_name;

macro_rules! modules {
    ($($name:literal),*) => {
        &[$((concat!("sqpbench/", $name), include_str!(concat!("../../python/sqpbench/", $name)))),*]
    };
}

/// The part of the Python package that an external solver needs: each file's path and text.
pub const HELPER: &[(&str, &str)] = modules!(
    "__init__.py",
    "_calls.py",
    "_pieces.py",
    "_pipes.py",
    "_problem.py",
    "_result.py",
    "_scipy.py",
    "_serve.py",
    "_sources.py",
    "_vectors.py",
    "_wire.py"
);

/// The program that serves a solver from a Python file.
pub const HOST: (&str, &str) = ("sqpbench_host.py", include_str!("../../python/host.py"));

/// A solver from PyPI that an experiment can name without a command.
pub struct Adapter {
    pub name: &'static str,
    pub summary: &'static str,
    /// What `pip install` needs.
    pub package: &'static str,
    pub file: &'static str,
    pub source: &'static str,
}

macro_rules! adapter {
    ($name:literal, $summary:literal, $package:literal, $file:literal) => {
        Adapter {
            name: $name,
            summary: $summary,
            package: $package,
            file: $file,
            source: include_str!(concat!("../../python/", $file)),
        }
    };
}

pub static ADAPTERS: [Adapter; 4] = [
    adapter!("ipopt", "Ipopt with exact Hessians", "casadi", "adapter_ipopt.py"),
    adapter!("uno", "Uno's filter SQP with exact Hessians", "unopy", "adapter_uno.py"),
    adapter!("scipy-slsqp", "SciPy's SLSQP", "scipy", "adapter_scipy_slsqp.py"),
    adapter!(
        "scipy-trust-constr",
        "SciPy's trust-constr with exact Hessians",
        "scipy",
        "adapter_scipy_trust_constr.py"
    ),
];

pub fn adapter(name: &str) -> Option<&'static Adapter> {
    ADAPTERS.iter().find(|adapter| same_name(adapter.name, name))
}

static OWN_INTERPRETER: OnceLock<String> = OnceLock::new();

/// Names the Python that this program is a part of. From the first call on it runs the adapters and
/// Python files, unless `$SQPBENCH_PYTHON` is set.
pub fn set_interpreter(interpreter: String) {
    OWN_INTERPRETER.get_or_init(|| interpreter);
}

/// What runs the adapters and Python files. A path is made absolute, as they run in other folders.
pub fn interpreter() -> String {
    let named = [std::env::var("SQPBENCH_PYTHON").ok(), OWN_INTERPRETER.get().cloned()];
    match named.into_iter().flatten().find(|program| !program.is_empty()) {
        Some(path) if path.contains(std::path::is_separator) => {
            std::path::absolute(&path).map_or(path, |path| path.display().to_string())
        }
        Some(program) => program,
        None => if cfg!(windows) { "python" } else { "python3" }.to_owned(),
    }
}
