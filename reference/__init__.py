"""Feng and Li's algorithm for weighted Nash social welfare, exactly. doi:10.4230/LIPIcs.ICALP.2024.63

What is exported here is the public interface. The modules behind it may change.
"""

from reference.analysis import AgentAnalysis, Analysis, Loss, analyse, check_ef1, check_lemma4
from reference.configuration import Column, feasible_y, fill_slack, lp_value, marginals
from reference.copies import CopyInstance, copy_instance
from reference.derandomisation import Derandomisation, Rotation, derandomise
from reference.distribution import Outcome, draw, make_distribution
from reference.errors import ClaimError, InputError, NswError, UndecidedError
from reference.groups import Share, make_groups
from reference.instance import Instance
from reference.logs import LogSum, ln
from reference.lp.solving import LpResult, solve_lp
from reference.phi import potential
from reference.run import Run, solve
from reference.search.optimum import Optimum, optimum
from reference.served import Service, log_welfare, serve

__all__ = [
    "AgentAnalysis",
    "Analysis",
    "ClaimError",
    "Column",
    "CopyInstance",
    "Derandomisation",
    "InputError",
    "Instance",
    "LogSum",
    "Loss",
    "LpResult",
    "NswError",
    "Optimum",
    "Outcome",
    "Rotation",
    "Run",
    "Service",
    "Share",
    "UndecidedError",
    "analyse",
    "check_ef1",
    "check_lemma4",
    "copy_instance",
    "derandomise",
    "draw",
    "feasible_y",
    "fill_slack",
    "ln",
    "log_welfare",
    "lp_value",
    "make_distribution",
    "make_groups",
    "marginals",
    "optimum",
    "potential",
    "serve",
    "solve",
    "solve_lp",
]
