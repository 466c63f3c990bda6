//! One problem: opening it, evaluating it, and what is found at a point.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use sqpbench_problems::input::without_gz;
use sqpbench_problems::{Model, Problem};
use sqpbench_solvers::{Counted, Stop};

use crate::catalog::{Catalog, Contents, Source, no_sif_folder};
use crate::certify::{Judgement, Verdict};
use crate::runner::Adaptive;
use crate::store::Cell;
use crate::{Error, Result, experiment};

/// A problem, and what its file says of it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Opened {
    /// Named as rows name it, with the parameters that were set.
    pub model: Model,
    /// Every parameter that can be set, with its value here.
    pub parameters: Vec<(String, f64)>,
    /// In CUTEst's scheme.
    pub classification: Option<String>,
    /// What opens it again from any folder: a built-in name or an absolute path.
    pub selector: String,
    /// What was read. Empty for a built-in problem.
    pub files: Files,
}

/// The names and unpacked bytes of a problem's file, and then of those that go with it.
pub type Files = Vec<(String, Vec<u8>)>;

/// Opens a built-in problem, a file, or a name in `sif_dirs` or else in `$MASTSIF`.
pub fn open(name: &str, parameters: &[(String, String)], sif_dirs: &[PathBuf]) -> Result<Opened> {
    opened(&request(&catalog(sif_dirs, "sif_dir")?, name, parameters)?)
}

/// Opens it as it was, from an [`Opened`]'s `selector` and `files`, whatever the disk holds by now.
pub fn reopen(selector: &str, files: &Files, parameters: &[(String, String)]) -> Result<Opened> {
    let Some(((_, bytes), companions)) = files.split_first() else { return open(selector, parameters, &[]) };
    let source = Source::file(selector.into()).map_err(Error::Usage)?;
    let contents = Contents { source, bytes: bytes.clone().into(), companions: companions.to_vec() };
    opened(&with_parameters(contents, parameters)?)
}

/// What opening the problem file `path` would read now.
pub fn read_files(path: &Path) -> Result<Files> {
    Ok(files(&Source::file(path.to_owned()).map_err(Error::Usage)?.read()?))
}

fn files(Contents { source, bytes, companions }: &Contents) -> Files {
    if matches!(source, Source::BuiltIn(_)) {
        return Files::new();
    }
    let own = (without_gz(&source.file_name()).to_owned(), bytes.to_vec());
    [own].into_iter().chain(companions.iter().cloned()).collect()
}

fn opened(request: &experiment::Request) -> Result<Opened> {
    let instance = request.instantiate(None)?;
    // A second reading gives the reader's own refusal.
    let mut model = instance.model.map_or_else(|| request.load(), Ok)?;
    model.set_name(instance.entry.name);
    let mut parameters = request.contents.parameters()?;
    for (name, value) in &mut parameters {
        *value = request.parameters.iter().find(|(set, _)| set == name).map_or(*value, |&(_, set)| set);
    }
    let (classification, selector) = (request.contents.classification(), selector(&request.contents.source));
    Ok(Opened { model, parameters, classification, selector, files: files(&request.contents) })
}

/// `argument` is what the user calls the folders.
pub(crate) fn catalog(sif_dirs: &[PathBuf], argument: &str) -> Result<Catalog> {
    match sif_dirs.iter().find(|folder| !folder.is_dir()) {
        Some(missing) => Err(Error::Usage(format!("{argument}: {}", no_sif_folder(missing)))),
        None => Ok(Catalog::new(sif_dirs)),
    }
}

pub(crate) fn request(
    catalog: &Catalog,
    name: &str,
    parameters: &[(String, String)],
) -> Result<experiment::Request> {
    with_parameters(catalog.find(name).map_err(Error::Usage)?.read()?, parameters)
}

fn with_parameters(contents: Contents, parameters: &[(String, String)]) -> Result<experiment::Request> {
    let known = if parameters.is_empty() { Vec::new() } else { contents.parameters()? };
    let mut request = experiment::Request { contents: Arc::new(contents), parameters: Vec::new() };
    for (name, value) in parameters {
        request.set(&known, name, value).map_err(Error::Usage)?;
    }
    Ok(request)
}

pub(super) fn selector(source: &Source) -> String {
    match source {
        Source::File(path, _) => {
            std::path::absolute(path).map_or(source.place(), |path| path.display().to_string())
        }
        Source::BuiltIn(_) => source.place(),
    }
}

/// What a solver would get for `request`, outside any run.
pub fn evaluate(problem: &mut dyn Problem, request: &super::Request) -> std::result::Result<Vec<f64>, Stop> {
    let mut values = Vec::new();
    super::answer(&mut Counted::unlimited(problem), request, &mut values).map(|()| values)
}

/// `values` with central differences for the derivatives of all but its linear rows. A run is
/// charged for their evaluations.
pub fn differenced(values: &mut dyn Problem) -> impl Problem {
    let linear = values.info().linear.clone();
    Adaptive::new(values, false, linear)
}

/// What `certify` says of a point, by name.
pub fn findings<'a>(judgement: &'a Judgement, verdict: &Verdict) -> Vec<(&'static str, Cell<'a>)> {
    let (certificate, assessment, empty) = (&judgement.certificate, &judgement.assessment, Cell::Setting(""));
    vec![
        ("solved", Cell::Truth(verdict.solved)),
        ("point", verdict.point.map_or(empty, |point| Cell::Text(point.name()))),
        ("f", Cell::Number(certificate.f)),
        ("violation", Cell::Number(certificate.violation)),
        ("stationarity", Cell::Number(certificate.stationarity)),
        ("vs_best", verdict.vs_best.map_or(empty, |standing| Cell::Text(standing.name()))),
        ("scaled_violation", Cell::Number(assessment.violation)),
        ("scaled_stationarity", Cell::Number(assessment.stationarity)),
        ("second_order", Cell::Text(assessment.curvature.name())),
        ("f_scale", Cell::Number(assessment.f_scale)),
        ("evidence", verdict.evidence.map_or(empty, |evidence| Cell::Text(evidence.name()))),
        ("f_refined", assessment.f_refined().map_or(empty, Cell::Number)),
        ("digits", assessment.digits().map_or(empty, Cell::Number)),
        ("x_refined", judgement.x_refined.as_deref().map_or(empty, Cell::Vector)),
        ("y", Cell::Vector(&judgement.y)),
        ("z", Cell::Vector(&judgement.z)),
    ]
}
