"""What the rounding does not promise, and what goes wrong if it is done otherwise."""

import itertools
import math
from collections import defaultdict
from fractions import Fraction

from proofs_checks.audit.findings.common import as_facts, factor, has_optimal_y, round_command, witness
from proofs_checks.audit.result import Figure, Finding
from proofs_checks.audit.trials.rounding import rounding_certificate
from proofs_checks.kernel import check
from reference import Instance, LogSum, draw, ln, make_distribution, make_groups, optimum, solve

_HALF = Fraction(1, 2)


def one_draw() -> Finding:
    instance = Instance([[4, 1, 1], [8, 1, 1]], [2, 1])
    run = solve(instance, from_y=[(agent, bundle, _HALF) for agent in (0, 1) for bundle in ([0], [1, 2])])
    best = optimum(instance)
    losses = {
        outcome: best.log_welfare
        - LogSum((weight, instance.value(i, outcome.allocation[i])) for i, weight in enumerate(instance.weights))
        for outcome in run.distribution
    }
    worst = max(losses, key=losses.__getitem__)
    seed = next(seed for seed in itertools.count() if draw(run.distribution, seed) == worst.allocation)
    facts = {
        "the kernel accepts the run, and that y is optimal": has_optimal_y(run),
        "the kernel accepts the optimum": check(best.certificate()),
        "the draw loses more than 1/e": not losses[worst].at_most_inverse_e(),
    }
    body = f"""
        run = solve(instance, from_y=y, seed={seed})
        assert run.lp_value == solve(instance, exact=True).lp_value
        loss = optimum(instance).log_welfare - log_welfare(instance, run.draw)
        assert not loss.at_most_inverse_e()
        print("the draw", run.draw, "loses", repr(loss))
    """
    commands = (f"{round_command('one-draw')} --seed {seed}", "nsw optimum one-draw.json")
    return Finding(
        "one-draw",
        "One draw can be worse than e^(1/e), even from an optimal y",
        "Theorem 1 bounds the expectation. Here y is optimal and the distribution has (⋆), yet one outcome is "
        "further from the optimum than e^(1/e). So one bad draw convicts no randomised implementation.",
        (
            Figure("the draw is below the optimum by a factor of at least", factor(losses[worst])),
            Figure("its probability is", str(worst.probability)),
        ),
        witness("one-draw", "log_welfare, optimum, solve", body, instance, run.y, commands),
        as_facts(facts),
    )


def unsorted_groups() -> Finding:
    """Agent 1's sorted groups {0, 3} and {1, 2} leave agent 0 either both large items or neither."""
    instance = Instance([[100, 1, 100, 1], [2, 1, 1, 2]])
    run = solve(instance, from_y=[(agent, bundle, _HALF) for agent in (0, 1) for bundle in ([0, 1], [2, 3])])
    groups = make_groups(Instance([[0] * 4, instance.values[1]]), run.x)
    distribution = make_distribution(groups)
    rounded = LogSum((chance, instance.value(0, allocation[0])) for chance, allocation in distribution)
    with_sorting = run.analysis.agents[0].lemma4
    loss = with_sorting.planned - rounded
    proof = rounding_certificate(instance, run.y, groups, distribution)
    # Groups and (⋆) depend on the values only through their order, so a tie makes these groups sorted.
    tied = {**proof, "instance": Instance([[1] * 4, instance.values[1]]).to_json()}
    facts = {
        "the kernel accepts (P1), (P2) and (⋆)": check(tied),
        "the kernel refuses (P3)": "(P3)" in str(check(proof)),
        "the loss is above 1/e": not loss.at_most_inverse_e(),
        "the kernel accepts the run with sorted groups": check(run.certificate()),
    }
    body = """
        run = solve(instance, from_y=y)
        by_index = make_groups(Instance([[0, 0, 0, 0], instance.values[1]]), run.x)
        rounded = sum(p * ln(instance.value(0, bundles[0])) for p, bundles in make_distribution(by_index))
        loss = run.analysis.agents[0].lemma4.planned - rounded
        assert not loss.at_most_inverse_e()
        print("agent 0 loses", repr(loss))
    """
    name, imports = "unsorted-groups", "ln, make_distribution, make_groups, solve"
    return Finding(
        name,
        "Lemma 4 needs sorted groups",
        "Cut agent 0's items into groups by index, not by value. (P1), (P2) and (⋆) still hold, but the agent gets "
        "both its large items or neither, and loses more than 1/e.",
        (
            Figure("without (P3) the loss is at least", loss.decimal(6)),
            Figure("with it the loss is at most", with_sorting.loss.decimal(6, up=True)),
        ),
        witness(name, imports, body, instance, run.y, (round_command(name),)),
        as_facts(facts),
    )


def independent_rounding() -> Finding:
    agents = range(3)
    instance = Instance([[1 for _ in agents] for _ in agents])
    run = solve(instance, from_y=[(agent, [item], Fraction(1, 3)) for agent in agents for item in agents])
    chances: dict[Fraction | int, Fraction] = defaultdict(Fraction)
    for owners in itertools.product(agents, repeat=3):
        worths = [instance.value(agent, [j for j, owner in enumerate(owners) if owner == agent]) for agent in agents]
        chances[math.prod(worths)] += math.prod(run.x[owner][item] for item, owner in enumerate(owners))
    expected = chances[1]
    best = optimum(instance)
    facts = {
        "the kernel accepts the run, and that y is optimal": has_optimal_y(run),
        "the kernel accepts an optimum of 1": check(best.certificate()) and best.log_welfare == 0,
        "the outcomes have welfare 0 or 1": {product for product, chance in chances.items() if chance} == {0, 1},
        "the expected welfare is below e^(−1/e)": expected and not (-ln(expected)).at_most_inverse_e(),
    }
    body = """
        run = solve(instance, from_y=y)
        assert run.lp_value == solve(instance, exact=True).lp_value == 0
        # The welfare is 1 if the three items go to three agents, and 0 otherwise.
        owners = [(a, b, 3 - a - b) for a in range(3) for b in range(3) if a != b]
        expected = sum(run.x[a][0] * run.x[b][1] * run.x[c][2] for a, b, c in owners)
        assert not (optimum(instance).log_welfare - ln(expected)).at_most_inverse_e()
        print("the expected welfare is", expected)
    """
    name = "independent-rounding"
    return Finding(
        name,
        "Theorem 1 needs the groups",
        "Give each item j to agent i with probability x_ij, independently. The marginals are right and y is "
        "optimal, but an agent can get nothing. The expected log welfare is −∞, and the expected welfare is below "
        "e^(−1/e)·opt.",
        (Figure("as a share of the optimum, the expected welfare is", str(expected)),),
        witness(name, "ln, optimum, solve", body, instance, run.y, (round_command(name),)),
        as_facts(facts),
    )
