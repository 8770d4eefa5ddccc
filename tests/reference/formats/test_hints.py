"""Each hint is followed as it is printed. One of a message's hints must lead to the table that was meant."""

import pytest

from reference import Instance
from tests.reference.formats.hints import hints, options, reachable
from tests.reference.formats.samples import TABLE, VALUES, xlsx
from tests.reference.formats.tables.test_wide import AMBIGUOUS, PLAIN

LONG = "How much of the estate is yours by the will? Give the share as a percentage"
THREE = [[9, 1], [1, 9], [5, 5]]
ASKED = {
    **{name: (text, expected.values) for name, (text, *_, expected) in AMBIGUOUS.items()},
    "ids in a form": ("Zeit,Kennziffer,a,b\n1.3.2024 9:15,812345,9,1\n1.3.2024 9:20,790021,1,9\n", THREE[:2]),
    "ids with no names": ("Kennziffer,a,b\n812345,9,1\n790021,1,9\n803377,5,5\n", THREE),
    "ids beside names": ("name,Kennziffer,a,b\nA,20241234,9,1\nB,20240977,1,9\nC,20239911,5,5\n", THREE),
    "ids last": ("name,a,b,phone\nA,9,1,0171234567\nB,1,9,0160765432\n", THREE[:2]),
    "two columns of ids": ("name,K,L,a,b\nA,007,0171234567,9,1\nB,012,0160765432,1,9\n", THREE[:2]),
    "padded ids with no header": ("007,9,1\n012,1,9\n", THREE[:2]),
    "a form with no names": ("Zeit,K,a,b\n1.3.2024 9:15,812345,9,1\n1.3.2024 9:20,790021,1,9\n", THREE[:2]),
    "a house in such a form": (
        "Zeit,house,lamp\n1.3.2024 9:15,451237,40\n1.3.2024 9:20,449812,35\n",
        [[451237, 40], [449812, 35]],
    ),
    "ids before the names": ("K,name,b,a\n812345,A,9,1\n790021,B,1,9\n", THREE[:2]),
    "a count before the names": ("Lfd,name,a,b\n1,A,9,1\n2,B,1,9\n3,C,5,5\n", THREE),
    **{
        heading: (f"name,{heading},a,b\nA,812345,900,100\nB,790021,100,900\n", [[900, 100], [100, 900]])
        for heading in ("Student ID number", "SID", "Kundennummer", "Numéro d'étudiant", "Candidate code")
    },
    "a role and no header": ("Ada,student,4,1,1\nBen,teacher,8,1,1\n", VALUES),
    "a role before 1, 2, 3": ("Ada,student,1,2,3\nBen,staff,8,1,1\n", [[1, 2, 3], [8, 1, 1]]),
    "numbered items before the names": ("1,2,3,Name\n4,1,1,A\n8,1,1,B\n", VALUES),
    "a count after the times": (
        "Zeit,Lfd,a\n" + "".join(f"2024-03-01 9:1{k},{k},7\n" for k in range(1, 6)),
        [[7]] * 5,
    ),
    "years above": ("Land,2019,2020,2021\nA,4,1,1\nB,8,1,1\n", VALUES),
    "an agent called Buyer": ("Buyer,4,1,1\nSeller,8,1,1\n", VALUES),
    "remarks and no header": ("Ada,4,nice,fine\nBen,8,poor,late\n", [[4], [8]]),
    "numbered items and a remark": ("Wer,1,2,3,Grund\nA,4,1,1,x y\nB,8,1,1,z\n", VALUES),
    "ages": ("name,Age (years),a,b\nA,40,9,1\nB,31,1,9\n", THREE[:2]),
    "an item called Age": ("name,Youth,Age\nA,9,1\nB,1,9\n", THREE[:2]),
    "a row of prices": (PLAIN + "Market value,9,9,9\n", VALUES),
    "an agent called Cost": (PLAIN.replace("B,", "Cost,"), VALUES),
    "a sum under any name": ("n,a,b,c\nA,1,2,4\nB,3,1,1\nC,2,2,2\nYhteensä,6,5,7\n", [[1, 2, 4], [3, 1, 1], [2, 2, 2]]),
    "remarks that share words": ("agent,a,Seen by,Signed by\nA,4,Kim,Lee\nB,8,Lee,Kim\n", [[4], [8]]),
    "a row for each shift": ("A,2024-05-01 10:00,4\nA,2024-05-02 10:00,1\nB,2024-05-01 10:00,8\n", [[4, 1], [8, 0]]),
    "a row for each room": ("wer,was,wieviel\nA,101,4\nA,205,1\nB,101,8\n", [[4, 1], [8, 0]]),
    "one room each": ("wer,item,value\nA,101,4\nB,205,8\n", [[4, 0], [0, 8]]),
    "two items and a name twice": ("name,a,b\nA,4,9\nB,4,1\nA,8,1\n", [[4, 1], [8, 1]]),
    "a long heading": (f"agent,{LONG},a,b,c\nA,50%,4,1,1\nB,25%,8,1,1\n", VALUES),
    "a heading with marks": ('agent,a,b,c,"Ann\'s\nage"\nA,4,1,1,40 y\nB,8,1,1,31 y\n', VALUES),
    "a heading with a quote": ("agent,a,b,c,Ann's $age\nA,4,1,1,40 y\nB,8,1,1,31 y\n", VALUES),
    "percentages with no header": ("50%,4,1,1\n25%,8,1,1\n", VALUES),
    "weights twice": ("agent,weight,a,b,c,weight\nA,2,4,1,1,2\nB,1,8,1,1,1\n", VALUES),
    "dates under any heading": ("a,b,c,Datum\n4,1,1,2024-01-02\n8,1,1,2024-01-03\n", VALUES),
    "items in rows below the size": ("2 3\n\n4 8\n1 1\n1 1\n", VALUES),
    "a first line that is no size": ("7 9\n4 1 1\n8 1 1\n", VALUES),
    "a long key": ('{"values": [[4, 1, 1], [8, 1, 1]], "constraints on what the heirs may take home": [1]}', VALUES),
    "a name twice in JSON": ('{"values": [[4, 1, 1], [8, 1, 1]], "agents": ["A", "A"]}', VALUES),
    "PrefLib": ("# DATA TYPE: soc\n1: 1,2\n1: 2,1\n", [[2, 1], [1, 2]]),
    "a sheet": (xlsx([["agent", "a", "b", "c", LONG], ["A", 4, 1, 1, "40 y"], ["B", 8, 1, 1, "31 y"]]), VALUES),
}
NOTED = {
    "ranks": ("1,2,3\n3,1,2\n", [[3, 2, 1], [1, 3, 2]]),
    "short ids beside names": ("name,K,a,b\nA,812345,9,1\nB,790021,1,9\n", THREE[:2]),
    "ids with no names": ("K,a,b\n20241234,9,1\n20240977,1,9\n", THREE[:2]),
    "numbers before the names": ("Jahr,name,a,b\n3,A,9,1\n3,B,1,9\n", THREE[:2]),
    "numbered items below an unknown word": ("Kandidat,101,205,206\nA,4,1,1\nB,8,1,1\n", VALUES),
    "prices like a surname": (PLAIN + "Price,9,9,9\n", VALUES),
    "ids in a bare matrix": ("812345,9,1\n790021,1,9\n", THREE[:2]),
    "an item like a numbering": ("agent,Row,Swim\nA,9,1\nB,1,9\n", THREE[:2]),
    "a short count": ("1,9,1\n2,1,9\n", THREE[:2]),
    "a count before the names, which come last": ("Lfd,a,b,name\n1,9,1,A\n2,1,9,B\n3,5,5,C\n", THREE),
    "two numbered items": ("Kandidat,1,2\nA,9,1\nB,1,9\n", THREE[:2]),
    "a short header": ("1,2,3\n4,1,1\n8,1,1\n", VALUES),
    "a size above items in rows": ("2 3\n4 8\n1 1\n1 1\n", VALUES),
    "a sum": ("4,1,1\n8,1,1\n12,2,2\n", VALUES),
    "a named sum": (PLAIN + "Sumo,12,2,2\n", VALUES),
    "a point for thousands": ('1.500,"2"\n', [[1500, 2]]),
}


def reached(outcomes):
    return [outcome.values for outcome in outcomes.values() if isinstance(outcome, Instance)]


@pytest.mark.parametrize(("content", "values"), ASKED.values(), ids=ASKED)
def test_a_question_leads_to_the_table(read, content, values):
    outcomes = reachable(read, content, notes=False)
    assert isinstance(outcomes[""], str)
    assert Instance(values).values in reached(outcomes)


@pytest.mark.parametrize(("content", "values"), NOTED.values(), ids=NOTED)
def test_a_note_leads_to_the_table(read, content, values):
    first, *others = reached(reachable(read, content, depth=1))
    assert first != Instance(values).values
    assert Instance(values).values in others


@pytest.mark.parametrize("content", [content for content, _ in ASKED.values()], ids=ASKED)
def test_no_hint_is_a_dead_end(read, content):
    outcomes = reachable(read, content, depth=1, notes=False)
    for words, outcome in outcomes.items():
        assert not words or outcome != outcomes[""]
        assert not isinstance(outcome, str) or ".csv: --" not in outcome


def test_a_file_of_weights_gets_no_hint_that_holds_only_for_the_values(refusal, save):
    message = refusal(TABLE, weights_file=save("A,1,000\nB,2,000\n", "weights"))
    assert "two columns called agent and weight" in message
    assert not hints(message.partition(": ")[2])


def test_the_follower_types_a_hint_as_a_shell_would():
    assert hints(r"give --ignore 'Ann'\''s age' or --layout sized --transpose") == [
        r"--ignore 'Ann'\''s age'",
        "--layout sized --transpose",
    ]
    assert options(r"--ignore 'Ann'\''s age'")["ignore"] == ["Ann's age"]
