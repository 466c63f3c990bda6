"""All that the package has beyond the helper."""

import sys

from . import _native
from ._catalog import experiments, load, options, problem_table, problems, solvers
from ._functions import define
from ._local import LocalProblem
from ._minimize import method
from ._pieces import Standing
from ._qp import QpResult, qp
from ._report import Figure, Report, ReportTable
from ._results import Results
from ._solve import Certificate, Iterate, Run, certify, solve
from ._sweep import run, tune
from ._table import Table

__all__ = [
    "Certificate",
    "Figure",
    "Iterate",
    "LocalProblem",
    "QpResult",
    "Report",
    "ReportTable",
    "Results",
    "Run",
    "Standing",
    "Table",
    "__version__",
    "certify",
    "define",
    "experiments",
    "load",
    "method",
    "options",
    "problem_table",
    "problems",
    "qp",
    "run",
    "solve",
    "solvers",
    "tune",
]

__version__: str = _native.version()

_native.set_interpreter(sys.executable)
