"""The words by which a header or a key says what it holds."""

import re
import unicodedata


def _words(listed: str) -> frozenset[str]:
    return frozenset(word.strip() for word in listed.split(","))


NUMBERING = _words(
    "id, no, nr, number, index, idx, unnamed 0, #, row, userid, studentid, matricule, matrikel, matrikelnummer, "
    "matrikelnr, matricola, matrícula, studentnummer, 学号, 学籍番号, 학번"
)
MAYBE_NUMBERING = _words("uid, sid, num, code")
"""The end of a heading for ids, but Sid is also a name, and an item may be called "source code"."""
AGENT = _words(
    "agent, agents, name, names, player, players, person, people, bidder, bidders, heir, heirs, student, students, "
    "reviewer, reviewers, participant, participants, user, users, voter, voters, member, members, buyer, buyers, "
    "beneficiary, respondent, employee, worker, nom, nombre, nome, naam, agente, erbe"
)
ITEM = _words("item, items, good, goods, object, objects, resource, resources, objet, gegenstand")
MAYBE_ITEM = _words("paper, papers, submission, course, courses, project, projects, asset, assets, lot, product, task")
"""A heading for items' names, but also what one item might be called."""
VALUE = _words("value, values, valuation, valuations, utility, utilities, bid, bids, score, points, rating, wert, v")
RANK = _words("rank, ranks, ranking, preference, preferences")
CHOICE = _words("choice, choices, preference, preferences, wish, pick, wahl, wunsch, choix, vœu, opción, scelta")
BID = _words("x, y, n, yes, no, maybe, conflict, true, false, ✓, ✔")
"""Words that stand for values, so that a column of them is no remark."""
WEIGHT = _words(
    "weight, weights, entitlement, entitlements, agent weight, agent weights, agent entitlement, agent entitlements, "
    "w i, wi, weight w, gewicht, gewichte, gewichtung, poids, pondération, peso, pesos, waga, vikt, vægt, вес, "
    "权重, 重み"
)
MAYBE_WEIGHT = _words(
    "share, budget, budgets, priority, priorities, stake, percent, percentage, pct, %, wt, wgt, anteil"
)
COPIES = _words("copies, quantity, quantities, qty, supply, multiplicity, multiplicities")
CAPACITY = _words("capacity, capacities, quota, max items, max load")
TOTAL = _words(
    "total, totals, sum, sums, grand total, subtotal, average, avg, mean, summe, gesamt, gesamtsumme, somme, totale, "
    "totaal, suma, summa, razem, итого, всего, 合计, 总计, 合計, 합계"
)
PRICE = _words("price, prices, cost, costs, market value, market price, appraisal, appraised value, estimate, value")
DETAIL = _words(
    "age, alter, âge, edad, età, leeftijd, idade, year of birth, birth year, postcode, postal code, zip code"
)
REMARK = _words("remark, remarks, comment, comments, note, notes, bemerkung, kommentar, remarque, commentaire")
TIME = _words("timestamp, date, time, submitted, start time, completion time")

_BRACKETS = re.compile(r"[(\[][^()\[\]]*[)\]]")
_WORD = re.compile(r"[^\W_]+")


def fold(name: str) -> str:
    """For comparing names in any letter case, and with accents stored in either way."""
    return unicodedata.normalize("NFC", name).strip().casefold()


def key(name: str | None) -> str:
    """The words alone: "Weight (%)" and "WEIGHT:" are both "weight"."""
    folded = fold((name or "")[:200])
    return " ".join(_WORD.findall(_BRACKETS.sub(" ", folded))) or folded


def heads(name: str | None, words: frozenset[str]) -> bool:
    """One of the words, alone or as in "agent name" and "agent_id"."""
    first, _, rest = key(name).partition(" ")
    return key(name) in words or (first in words and (rest == "name" or rest in NUMBERING))


def heads_numbering(name: str | None) -> bool:
    """Such as "id" and "Student no."."""
    words = key(name).split()
    return key(name) in NUMBERING or (len(words) == 2 and words[1] in ("id", "no", "nr", "number", "index"))


def may_head_ids(name: str | None) -> bool:
    """Such as "Student ID number", "Kundennummer" and "Numéro d'étudiant"."""
    words = key(name).split() or [""]
    return (
        words[-1] in NUMBERING | MAYBE_NUMBERING
        or words[-1].endswith(("nummer", "ziffer"))
        or words[0] in ("numéro", "número", "numero", "código", "codice", "номер")
    )


def heads_names(name: str) -> bool:
    """What stands above a column of names, such as "agent", "id" or "agent \\ item"."""
    both = key(name).split()
    return (
        heads(name, AGENT | ITEM)
        or heads_numbering(name)
        or (len(both) == 2 and {*both} <= AGENT | ITEM | MAYBE_ITEM and not AGENT.isdisjoint(both))
    )


def heads_total(name: str | None) -> bool:
    """Such as "Total", "Total value" and "Row sum"."""
    words = key(name).split()
    qualifiers = VALUE | AGENT | ITEM | {"row", "column", "of", "per", "all", "eur", "usd", "gbp"}
    return key(name) in TOTAL or (not TOTAL.isdisjoint(words) and {*words} <= TOTAL | qualifiers)


def may_head_weights(name: str | None) -> bool:
    """A word that often means weights, a short phrase with "weight" in it, or that word misspelt."""
    words = key(name).split()
    return key(name) in MAYBE_WEIGHT or (
        len(words) <= 2
        and any(
            word in WEIGHT or word.startswith(("weig", "entitl")) or sorted(word.rstrip("s")) == sorted("weight")
            for word in words
        )
    )
