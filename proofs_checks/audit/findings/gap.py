"""A gap between (Conf-LP) and the optimum that is close to e^(1/e), with a proof of the optimum for the kernel."""

import json
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from proofs_checks.audit.findings.common import as_facts, factor, round_command, witness
from proofs_checks.audit.result import Figure, Finding
from proofs_checks.kernel import check
from reference import Instance, LogSum, certificate, ln, solve
from reference.configuration import Solution, merged
from reference.instance import Allocation
from reference.logs import exp_bounds
from reference.rationals import decimal_text

_LARGE = 10**20
"""Enough for the wasteful leaves up to k = 11."""


class GapInstance:
    """For a share r/k: k heavy agents, k − r large items, and k small items of each heavy agent's own.

    Each heavy agent has k − r light agents of almost no weight, who value only its small items. They must get one
    each, so an allocation leaves the heavy agent r small items, and r heavy agents have nothing more. But y gives
    every heavy agent all k with probability r/k, and otherwise a large item. So the gap nears (k/r)^(r/k).

    The heavy agents and the large items come first.
    """

    def __init__(self, share: Fraction) -> None:
        self.share, self.kept, self.size = share, share.numerator, share.denominator
        self.rest = self.size - self.kept
        self.heavy = range(self.size)
        self.pairs = list(self._overlaps())
        values = [[0] * (self.rest + self.size**2) for _ in range(self.size * (1 + self.rest))]
        for agent, item, _ in self.pairs:
            values[agent][item] = _LARGE
        for agent in self.heavy:
            for member in (agent, *self._light(agent)):
                for item in self._small(agent):
                    values[member][item] = 1
        self.instance = Instance(values, [2 * _LARGE] * self.size + [1] * (self.size * self.rest))

    def _small(self, agent: int) -> range:
        return range(self.rest + agent * self.size, self.rest + (agent + 1) * self.size)

    def _light(self, agent: int) -> range:
        return range(self.size + agent * self.rest, self.size + (agent + 1) * self.rest)

    def _overlaps(self) -> Iterator[tuple[int, int, Fraction]]:
        """Lay k lengths of 1 − r/k beside k − r lengths of 1. Few pairs overlap, which keeps the tree small."""
        for short in range(self.size):
            for long in range(self.rest):
                end = min((short + 1) * self.rest, (long + 1) * self.size)
                if (overlap := end - max(short * self.rest, long * self.size)) > 0:
                    yield short, long, Fraction(overlap, self.size)

    def y(self) -> Solution:
        columns = [(agent, [item], mass) for agent, item, mass in self.pairs]
        for agent in self.heavy:
            small, light = self._small(agent), self._light(agent)
            columns.append((agent, list(small), self.share))
            columns += [(light[long], [small[short]], mass) for short, long, mass in self.pairs]
        return merged(columns)

    def allocation(self) -> Allocation:
        large = {item * self.size // self.rest: (item,) for item in range(self.rest)}
        heavy = [(*large.get(agent, ()), *self._small(agent)[: self.kept]) for agent in self.heavy]
        return (*heavy, *((item,) for agent in self.heavy for item in self._small(agent)[self.kept :]))

    def optimum_certificate(self) -> dict[str, Any]:
        return {
            **certificate.head(self.instance, range(self.instance.agent_count), ()),
            "allocation": certificate.allocation_json(self.allocation()),
            "epsilon": "0",
            "tree": list(self._tree(())),
        }

    def _tree(self, holders: tuple[int, ...]) -> Iterator[dict[str, Any]]:
        """Branch on who gets each large item in turn. `holders` have the first few."""
        if len(set(holders)) < len(holders):
            yield self._wasteful_leaf(holders)
        elif len(holders) == self.rest:
            yield self._exact_leaf(holders)
        else:
            *first, last = (agent for agent, item, _ in self.pairs if item == len(holders))
            for agent in first:
                yield {"item": len(holders), "agents": [agent]}
                yield from self._tree((*holders, agent))
            yield from self._tree((*holders, last))

    def _exact_leaf(self, holders: tuple[int, ...]) -> dict[str, Any]:
        """A small item costs the slope of its heavy agent's w·ln at r small items. Light agents then want one."""
        weight = self.instance.weights[0]
        worths = [self.kept + _LARGE * (agent in holders) for agent in self.heavy]
        prices = [LogSum(rational=weight / worth) for worth in worths]
        bounds = [weight * ln(worth) - self.kept * price for worth, price in zip(worths, prices, strict=True)]
        return certificate.price_bound_json(
            [LogSum()] * self.rest + [price for price in prices for _ in range(self.size)],
            bounds + [-price for price in prices for _ in range(self.rest)],
        )

    def _wasteful_leaf(self, holders: tuple[int, ...]) -> dict[str, Any]:
        """One agent has two large items. That loses so much that the small items can be free."""
        heavy, light = self.instance.weights[0], self.instance.weights[-1]
        prices = [heavy * ln(_LARGE) * (item >= len(holders)) for item in range(self.rest)]
        bounds = [heavy * ln(self.size + _LARGE * holders.count(agent)) for agent in self.heavy]
        return certificate.price_bound_json(
            prices + [LogSum()] * self.size**2, bounds + [light * ln(self.size)] * (self.size * self.rest)
        )


def lp_gap(share: Fraction) -> Finding:
    built = GapInstance(share)
    instance, proof = built.instance, json.dumps(built.optimum_certificate()) + "\n"
    run = solve(instance, from_y=built.y())
    worths = (instance.value(agent, bundle) for agent, bundle in enumerate(built.allocation()))
    gap = run.lp_value - LogSum(zip(instance.weights, worths, strict=True))
    facts = {
        "the kernel accepts y": check(run.certificate()),
        "the kernel accepts the optimum": check(proof),
        "there is a gap": gap > 0,
    }
    body = f"""
        run, best = solve(instance, from_y=y), json.loads(Path("lp-gap-optimum.json").read_text())
        assert best["instance"] == instance.to_json() and best["epsilon"] == "0"
        assert check(run.certificate()) and check(best)
        gap = run.lp_value - log_welfare(instance, best["allocation"])
        assert gap >= ln(Fraction("{factor(gap)}"))
        print("the value of y is above ln opt by", repr(gap))
    """
    commands = (round_command("lp-gap"), "nsw check lp-gap-optimum.json")
    return Finding(
        "lp-gap",
        "The LP can be almost e^(1/e) above the optimum",
        f"On an instance with {instance.agent_count} agents and {instance.item_count} items, a feasible y beats the "
        "best allocation by the factor below, and the kernel accepts a certificate for each. No rounding of this LP "
        "can promise a smaller factor against the LP's value. Bei, Feng, Hu, Li and Zhang (arXiv 2504.09669) show "
        "that the gap tends to e^(1/e).",
        (
            Figure("the gap is at least", factor(gap)),
            Figure("the limit e^(1/e) is at most", decimal_text(exp_bounds(exp_bounds(-1)[1])[1], 6, up=True)),
        ),
        witness("lp-gap", "ln, log_welfare, solve", body, instance, run.y, commands, proof),
        as_facts(facts),
    )
