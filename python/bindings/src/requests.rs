//! The protocol's requests, from a dictionary of their fields.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use sqpbench::session::{Done, Request, Vector};

use crate::exports::Floats;

/// A dictionary of named arguments. `None` is the same as no entry.
pub struct Fields<'py>(Bound<'py, PyDict>);

impl<'py> FromPyObject<'_, 'py> for Fields<'py> {
    type Error = PyErr;

    fn extract(fields: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        Ok(Self(fields.to_owned().cast_into()?))
    }
}

impl<'py> Fields<'py> {
    pub fn optional<T: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<Option<T>> {
        let value = self.0.get_item(name)?;
        value.filter(|value| !value.is_none()).map(|value| value.extract().map_err(Into::into)).transpose()
    }

    pub fn get<T: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<T> {
        self.optional(name)?.ok_or_else(|| missing(name))
    }

    pub fn optional_vector<T: FromIterator<f64>>(&self, name: &str) -> PyResult<Option<T>> {
        Ok(self.optional(name)?.map(|Floats(entries)| entries.into_iter().collect()))
    }

    pub fn vector<T: FromIterator<f64>>(&self, name: &str) -> PyResult<T> {
        self.optional_vector(name)?.ok_or_else(|| missing(name))
    }

    pub fn request(&self, kind: &str) -> PyResult<Request> {
        let [x, y, v] = ["x", "y", "v"].map(|name| move || self.vector::<Vector>(name));
        let weight = || self.optional("weight");
        Ok(match kind {
            "objective" => Request::Objective { x: x()? },
            "gradient" => Request::Gradient { x: x()? },
            "constraint" => Request::Constraint { x: x()?, index: self.get("index")? },
            "constraints" => Request::Constraints { x: x()? },
            "jacobian" => Request::Jacobian { x: x()? },
            "jacobian_pattern" => Request::JacobianPattern {},
            "jacobian_values" => Request::JacobianValues { x: x()? },
            "hessian" => Request::Hessian { x: x()?, weight: weight()?, y: y()? },
            "hessian_pattern" => Request::HessianPattern {},
            "hessian_values" => Request::HessianValues { x: x()?, weight: weight()?, y: y()? },
            "hessian_product" => Request::HessianProduct { x: x()?, weight: weight()?, y: y()?, v: v()? },
            "iterate" => Request::Iterate { x: self.optional_vector("x")?, f: self.optional("f")? },
            "iterate_with" => {
                let (x, f) = (self.optional_vector("x")?, self.optional("f")?);
                let quantities = self.get::<Bound<'py, PyDict>>("quantities")?.items().extract()?;
                Request::IterateWith { x, f, quantities }
            }
            "count_qp" => Request::CountQp {},
            _ => return Err(PyValueError::new_err(format!("unknown request `{kind}`"))),
        })
    }

    pub fn done(&self) -> PyResult<Done> {
        let mut done = Done::default();
        (done.status, done.reason) = (self.get("status")?, self.optional("reason")?);
        (done.x, done.iterations) = (self.optional_vector("x")?, self.optional("iterations")?);
        (done.y, done.z) = (self.optional_vector("y")?, self.optional_vector("z")?);
        Ok(done)
    }
}

fn missing(name: &str) -> PyErr {
    PyValueError::new_err(format!("`{name}` is missing"))
}
