"""Tables as people keep them. Each case gives the text, with / for a line end, and its whole reading."""

import re

import pytest

from support.reading import read_text, spelled

M = "ann: tea salt; bob: tea rice; cy: salt"
E = "ann: tea salt; bob: tea rice; cy: salt"
W = "ann: tea=2 salt=3; bob: tea rice=5; cy: salt=4"
HEAD = "who,tea,rice,salt / "
BODY = "ann,1,0,1 / bob,1,1,0 / cy,0,0,1"
LINKS = "ann,tea / ann,salt / bob,tea / bob,rice / cy,salt"
WEIGHED = "ann,tea,2 / ann,salt,3 / bob,tea,1 / bob,rice,5 / cy,salt,4"


def marks(yes, no):
    return HEAD + BODY.translate({ord("1"): yes, ord("0"): no})


MATRICES = {
    "empty corner": (",tea,rice,salt / " + BODY, M),
    "R's short header": ("tea,rice,salt / " + BODY, M),
    "R's write.table": ('"tea" "rice" "salt" / "ann" 1 0 1 / "bob" 1 1 0 / "cy" 0 0 1', M),
    "printed by R": ("    tea rice salt / ann   1    0    1 / bob   1    1    0 / cy    0    0    1", M),
    "index column": (",who,tea,rice,salt / 0,ann,1,0,1 / 1,bob,1,1,0 / 2,cy,0,0,1", M),
    "index saved twice": (",Unnamed: 0,who,tea,rice,salt / 0,0,ann,1,0,1 / 1,1,bob,1,1,0 / 2,2,cy,0,0,1", M),
    "no header": (BODY, "ann: 1 3; bob: 1 2; cy: 3"),
    "no names": ("tea,rice,salt / 1,0,1 / 1,1,0 / 0,0,1", "1: tea salt; 2: tea rice; 3: salt"),
    "counts without names": (
        "tea,rice,salt / 3,0,1 / 5,2,0 / 0,0,7",
        "1: tea=3 salt; 2: tea=5 rice=2; 3: salt=7",
    ),
    "bare counts": ("3 0 1 / 5 2 0 / 0 0 7 / 3 0 0", "1: 1=3 3; 2: 1=5 2=2; 3: 3=7; 4: 1=3"),
    "bare, two columns": ("1 0 / 1 1 / 0 1", "1: 1; 2: 1 2; 3: 2"),
    "bare, saved by NumPy": ("1.000e+00 0.000e+00 / 0.000e+00 2.500e+00", "1: 1; 2: 2=2.5"),
    "numbered both ways": (",0,1,2 / 0,1,0,1 / 1,1,1,0 / 2,0,0,1", "0: 0 2; 1: 0 1; 2: 2"),
    "numbered columns": ("who,1,2,3 / " + BODY, "ann: 1 3; bob: 1 2; cy: 3"),
    "years as columns": ("who,2019,2021 / ann,3,0 / bob,1,2", "ann: 2019=3; bob: 2019 2021=2"),
    "dates as columns": (
        "who,2024-01-05,2024-02-05 / ann,x, / bob,x,x",
        "ann: 2024-01-05; bob: 2024-01-05 2024-02-05",
    ),
    "columns called x, y, n": ("who,x,y,n / " + BODY, "ann: x n; bob: x y; cy: n"),
    "numbered rows": (
        "plot,tea,rice / 101,3,0 / 102,1,2 / 107,0,4",
        "101: tea=3; 102: tea rice=2; 107: rice=4",
    ),
    "rows called NA and no": ("land,tea,rice / NA,1,0 / no,1,1 / Y,0,1", "NA: tea; no: tea rice; Y: rice"),
    "one row": ("who,tea,rice,salt / ann,1,0,1", "ann: tea salt; (rice)"),
    "one column": ("who,tea / ann,1 / bob,0 / cy,1", "ann: tea; bob:; cy: tea"),
    "one column of measures": ("who,tea / ann,1.5 / bob,0", "ann: tea=1.5; bob:"),
    "columns with long numbers": ("Ort,4370,885 / ann,3,0 / bob,1,2", "ann: 4370=3; bob: 4370 885=2"),
    "a survey's boxes": ("who,tea,rice,salt / ann,tea,,salt / bob,tea,rice, / cy,,,salt", M),
    "an event called party": (
        "who,Garden party,b,c / " + BODY,
        "ann: Garden party c; bob: Garden party b; cy: c",
    ),
    "a constant remark": ("who,tea,rice,salt,Remarks / " + BODY.replace(" /", ",checked /") + ",checked", M),
    "no zero anywhere": ("who,tea,rice / ann,4,2 / bob,1,5", "ann: tea=4 rice=2; bob: tea rice=5"),
    "ratings with gaps": (
        "who,tea,rice,salt / ann,4,,2 / bob,,5, / cy,1,,",
        "ann: tea=4 salt=2; bob: rice=5; cy: tea",
    ),
    "ticks, lines cut short": (HEAD + "ann,x,,x / bob,x,x / cy,,,x / di / ", M + "; di:"),
    "a last row without ticks": (HEAD + "ann,x,,x / bob,x,x, / cy,,,x / di,,,", M + "; di:"),
    **{
        f"{yes} and {no}": (marks(yes, no), M)
        for yes, no in [
            ("TRUE", "FALSE"),
            ("Y", "N"),
            ("T", "F"),
            ("ja", "nein"),
            ("WAHR", "FALSCH"),
            ("oui", "non"),
            ("✓", "✗"),
            ("✓", ""),
            ("+", "-"),
            ("x", "-"),
            ("x", "o"),
            ("○", "×"),
            ("present", "absent"),
            ("1.0", "0.0"),
            ("1", "."),
            ("1", ""),
            ("1", "-1"),
            ("seen", ""),
            ("Checked", "Unchecked"),
        ]
    },
    **{
        f"{word} is missing": (
            HEAD + f"ann,1,0,1 / bob,1,1,{word} / cy,0,0,1",
            M.replace("rice", "rice salt=?"),
        )
        for word in ("", "NA", "n/a", "NaN", "?", "-", ".", "#N/A", "NULL", "#DIV/0!", "see note")
    },
    "present is no vote": ("who,a,b / ann,Yea,Present / bob,Nay,Yea", "ann: a b=?; bob: b"),
    "age beside the cells": ("who,age,tea,rice,salt / ann,34,1,0,1 / bob,51,1,1,0 / cy,29,0,0,1", M),
    "a measure after them": ("who,tea,rice,salt,kg / ann,1,0,1,61.5 / bob,1,1,0,80 / cy,0,0,1,72", M),
    "text after them": ("who,tea,rice,salt,remark / ann,1,0,1,late / bob,1,1,0, / cy,0,0,1,left early", M),
    "names in the last column": ("tea,rice,salt,who / 1,0,1,ann / 1,1,0,bob / 0,0,1,cy", M),
    "a group before the name": ("team,who,tea,rice,salt / red,ann,1,0,1 / red,bob,1,1,0 / red,cy,0,0,1", M),
    "sex beside the cells": ("who,sex,tea,rice,salt / ann,F,1,0,1 / bob,M,1,1,0 / cy,F,0,0,1", M),
    "group names above": (",drink,food, / " + HEAD + BODY, M),
    "units below": (HEAD + ",(cups),(g),(g) / " + BODY, M),
    "title with no gap": ("Shopping in May / " + HEAD + BODY, M),
    "export details": ("Exported:,2024-05-01 / User,kim /  / " + HEAD + BODY, M),
    "comments": ("# made on Monday, by Kim / # second try / " + HEAD + BODY, M),
    "commented header": ("# From a biom file / #OTU ID,tea,rice,salt / " + BODY, M),
    "footnote with a comma": (HEAD + BODY + " / Source: survey, 2020", M),
    "empty first column and line": (",,,, / ,who,tea,rice,salt / ,ann,1,0,1 / ,bob,1,1,0 / ,cy,0,0,1", M),
    "spacer column": ("who,tea,,rice,salt / ann,1,,0,1 / bob,1,,1,0 / cy,0,,0,1", M),
    "totals without a name": (HEAD + BODY + " / ,2,1,2", M),
    "totals in Finnish": (
        HEAD + "ann,2,0,3 / bob,1,5,0 / cy,0,1,4 / Yhteensä,3,6,7",
        "ann: tea=2 salt=3; bob: tea rice=5; cy: rice salt=4",
    ),
    "totals first": ("who,Total,tea,rice,salt / Total,5,2,1,2 / ann,2,1,0,1 / bob,2,1,1,0 / cy,1,0,0,1", M),
    "totals of ticks": ("who,tea,rice,salt,Sum / ann,x,,x,2 / bob,x,x,,2 / cy,,,x,1 / Sum,2,1,2,5", M),
    "totals of words": (
        "who,tea,rice,salt / ann,yes,no,yes / bob,yes,yes,no / cy,no,no,yes / Total,2,1,2",
        M,
    ),
    "pandas margins": ("who,tea,rice,salt,All / ann,1,0,1,2 / bob,1,1,0,2 / cy,0,0,1,1 / All,2,1,2,5", M),
    "Excel pivot": (
        "Count of x,Column Labels,,, / Row Labels,tea,rice,salt,Grand Total / "
        "ann,1,,1,2 / bob,1,1,,2 / cy,,,1,1 / Grand Total,2,1,2,5",
        M,
    ),
    "pandas pivot": ("item,tea,rice,salt / user,,, / " + BODY, M),
    "subtotals": (
        HEAD + "ann,1,0,1 / bob,1,1,0 / Red total,2,1,1 / cy,0,0,1 / Blue total,0,0,1 / Total,2,1,2",
        M,
    ),
    "a mean below the totals": (HEAD + BODY + " / Total,2,1,2 / Mean,0.67,0.33,0.67", M),
    "the company Total": (HEAD + BODY + " / Total,1,0,0", M + "; Total: tea"),
    "header again": (HEAD + "ann,1,0,1 / " + HEAD + "bob,1,1,0 / cy,0,0,1", M),
    "Markdown": (
        "| who | tea | rice | salt | / |---|:-:|---|---| / "
        "| ann | 1 | 0 | 1 | / | bob | 1 | 1 | 0 | / | cy | 0 | 0 | 1 |",
        M,
    ),
    "lined up": (
        "who      green tea  rice / ann lee  1          0 / bob      1          1",
        "ann lee: green tea; bob: green tea rice",
    ),
    "decimal commas": ("who;tea;rice / ann;1,5;0 / bob;0,25;2", "ann: tea=1.5; bob: tea=0.25 rice=2"),
    "decimal commas with tabs": (
        "who\ttea\trice / ann\t1,5\t0 / bob\t1.200,5\t2",
        "ann: tea=1.5; bob: tea=1200.5 rice=2",
    ),
    "per cent": ("who,tea,rice / ann,15%,0% / bob,2.5%,20%", "ann: tea=15; bob: tea=2.5 rice=20"),
    "letters as names": (",x,y,z / a,1,0,1 / b,0,1,0 / n,1,1,0", "a: x z; b: y; n: x y"),
    "letters and ticks": ("who,a,b,c / x,x,,x / y,,x, / z,x,x,", "x: a c; y: b; z: a b"),
    "id and name": (
        "id,name,tea,rice,salt / 7,ann,1,0,1 / 3,bob,1,1,0 / 9,cy,0,0,1",
        "7: tea salt; 3: tea rice; 9: salt",
    ),
    "site and group, counts": (
        "site,group,a,b,c / s1,g,4,1,2 / s2,g,3,3,9",
        "s1: a=4 b c=2; s2: a=3 b=3 c=9",
    ),
    "things as columns": (
        "person,book,film,song / ann,2,0,1 / bob,3,1,0",
        "ann: book=2 song; bob: book=3 film",
    ),
    "an empty first row": (HEAD + "di,,, / " + BODY, "di: tea=? rice=? salt=?; " + M),
    "an empty last row": (HEAD + BODY + " / Di Lee,,,", M + "; Di Lee: tea=? rice=? salt=?"),
    "one count that is large": (
        "who,a,b,c,d / ann,2,0,1,0 / bob,1,1,0,0 / cy,1,0,0,1",
        "ann: a=2 c; bob: a b; cy: a d",
    ),
    "bare, with a missing cell first": ("NA,1,0 / 1,0,1 / 0,1,1", "1: 1=? 2; 2: 1 3; 3: 2 3"),
    "a site visited twice": (
        "site,year,a,b,c,d / x1,2020,1,0,0,2 / x1,2021,0,3,0,0 / x2,2020,0,0,1,0 / x2,2021,4,0,0,0",
        "x1 2020: a d=2; x1 2021: b=3; x2 2020: c; x2 2021: a=4",
    ),
    "a second table below": (HEAD + BODY + " /  / Prices,,, / item,price,, / tea,3,, / rice,2,,", M),
}

EDGES = {
    "no header": (LINKS, E),
    "no header, no repeat": ("u1,i1 / u2,i2 / u3,i2", "u1: i1; u2: i2; u3: i2"),
    "no header, numbers": ("1,10 / 1,11 / 2,10", "1: 10 11; 2: 10"),
    "no header, numbers from 0": ("0 0 / 0 1 / 1 1 / 2 0", "0: 0 1; 1: 1; 2: 0"),
    "no header, weights": (WEIGHED, W),
    "numbers and weights": ("1 1 5 / 1 2 3 / 2 1 4 / 3 2 1", "1: 1=5 2=3; 2: 1=4; 3: 2"),
    "a header in any language": ("Kunde,Ware / " + LINKS, E),
    "a weight by any name": ("Kunde,Ware,Menge / " + WEIGHED, W),
    "one line": ("user,item / ann,tea", "ann: tea"),
    "one line each": ("person,drink,cups / ann,tea,2 / bob,milk,3", "ann: tea=2; bob: milk=3"),
    "one line each, two numbers": (
        "person,drink,age,count / ann,tea,31,2 / bob,milk,45,3",
        "ann: tea=2; bob: milk=3",
    ),
    "ratings": (
        "user_id,movie_id,rating,timestamp / 1,7,4.5,964982703 / 2,9,3,964982705",
        "1: 7=4.5; 2: 9=3",
    ),
    "numbered items": (
        "kunde,artikel,menge / ann,101,2 / ann,102,3 / bob,101,1 / bob,103,5",
        "ann: 101=2 102=3; bob: 101 103=5",
    ),
    "index column": (",who,what / 0,ann,tea / 1,ann,salt / 2,bob,tea / 3,bob,rice / 4,cy,salt", E),
    "index and numbers": (",user,item,rating / 0,1,7,4 / 1,1,8,2 / 2,2,7,5", "1: 7=4 8=2; 2: 7=5"),
    "R's short header": ("who what / 1 ann tea / 2 ann salt / 3 bob tea / 4 bob rice / 5 cy salt", E),
    "running id": ("id,who,what / 1,ann,tea / 2,ann,salt / 3,bob,tea / 4,bob,rice / 5,cy,salt", E),
    "date first": ("when,who,what / " + re.sub(r"(\w+,\w+)", r"2024-01-15,\1", LINKS), E),
    "weight first": ("count,who,what / 2,ann,tea / 3,ann,salt / 1,bob,tea / 5,bob,rice / 4,cy,salt", W),
    "id and name": ("user_id,user_name,item / 1,ann,tea / 1,ann,salt / 2,bob,tea", "1: tea salt; 2: tea"),
    "Gephi": (
        "Source,Target,Type,Id,Weight / ann,tea,Undirected,0,2 / bob,tea,Undirected,1,1",
        "ann: tea=2; bob: tea",
    ),
    "target first": ("target,source / tea,ann / tea,bob", "ann: tea; bob: tea"),
    "either direction": ("source,target / ann,tea / ann,salt / tea,bob / bob,rice / cy,salt", E),
    "countries on both sides": (
        "exporter,importer / US,UK / UK,US / US,FR / FR,UK",
        "US: UK FR; UK: US; FR: UK",
    ),
    "a year is no weight": ("who,what,year / ann,tea,2020 / ann,salt,2021", "ann: tea salt"),
    "a year without its name": ("who,what,t / ann,tea,2020 / ann,salt,2021", "ann: tea salt"),
    "an optional remark": (
        "who,what,remark / ann,tea,hot / ann,salt / bob,tea / bob,rice,brown / cy,salt",
        E,
    ),
    "zero weight": ("who,what,n / ann,tea,2 / ann,salt,0 / bob,tea,1", "ann: tea=2; bob: tea; (salt)"),
    "empty weight": ("who,what,n / ann,tea,2 / ann,salt, / bob,tea,1", "ann: tea=2 salt=?; bob: tea"),
    "votes as 0 and 1": ("who,bill,vote / ann,a,1 / ann,b,0 / bob,a,1", "ann: a; bob: a b=?"),
    "votes after a party": (
        "who,party,bill,vote / ann,L,a,yes / ann,L,b,no / bob,R,a,no / bob,R,b,yes / cy,L,a,yes / cy,L,b,yes",
        "ann: a; bob: b; cy: a b",
    ),
    "totals": ("who,what,n / " + WEIGHED + " / Total,,15", W),
    "totals in both columns": ("who,what,n / " + WEIGHED + " / Total,All,15", W),
    "title and footer": ("Shopping /  / who,what / " + LINKS + " /  / Counted by Kim", E),
    "names written once": ("who,what / ann,tea / ,salt / bob,tea / ,rice / cy,salt", E),
    "padding": ('who , what / ann ,  tea /  ann,salt\xa0 / bob, "tea" / bob,rice\u200b / cy,salt', E),
    "commas in names": (
        'who,where / "Lee, Ann","Salem, OR" / "Lee, Bob","Bend, OR" / "Orr, Cy",Paris',
        "Lee, Ann: Salem, OR; Lee, Bob: Bend, OR; Orr, Cy: Paris",
    ),
    "commas in names, semicolons": ("who;what / Lee, Ann;tea / Lee, Bob;tea", "Lee, Ann: tea; Lee, Bob: tea"),
    "commas in names, no header": ("Lee, Ann\ttea / Lee, Bob\ttea", "Lee, Ann: tea; Lee, Bob: tea"),
    "inches": ('who,what / ann,5" disk / bob,3" nail', 'ann: 5" disk; bob: 3" nail'),
    "a stray quote with tabs": (
        'who\twhat / "Al" Lee\ttea / "bob\ttea / cy\ttea',
        '"Al" Lee: tea; "bob: tea; cy: tea',
    ),
    "hashtags": ("#tea,ann / #tea,bob / #rice,bob", "#tea: ann bob; #rice: bob"),
    "SNAP": ("# Nodes: 4 Edges: 3 / # FromNodeId\tToNodeId / 1\t7 / 1\t8 / 2\t7", "1: 7 8; 2: 7"),
    "networkx's edge list": (
        "ann tea {'weight': 2} / ann salt {'weight': 3} / bob tea {}",
        "ann: tea=2 salt=3; bob: tea",
    ),
    "psql": (" who | what / -----+------ /  ann | tea /  bob | tea / (2 rows)", "ann: tea; bob: tea"),
    "sep line": ("sep=; / who;what / ann;tea,hot / bob;tea,hot", "ann: tea,hot; bob: tea,hot"),
    "sentences as names": (
        "who,said / ann,We like the new plan. / bob,We like the new plan.",
        "ann: We like the new plan.; bob: We like the new plan.",
    ),
    "money": ('who,what,amount / ann,tea,"$1,200.50" / bob,tea,$3', "ann: tea=1200.5; bob: tea=3"),
    "accents stored apart": ("who,what / ann,cafe\u0301 / bob,café", "ann: café; bob: café"),
    "letters as names": ("who,what / a,x / b,y / c,x", "a: x; b: y; c: x"),
    "letters and weights": ("who,what,w / a,x,1 / b,y,2 / c,x,3", "a: x; b: y=2; c: x=3"),
    "letters, no header": ("a,x,1 / a,y,2 / b,x,3", "a: x y=2; b: x=3"),
    "letters and a remark": ("who,what,how / a,x,fast / a,y,slow / b,x,fast", "a: x y; b: x"),
    "letters as headers": ("u,v / a,x / b,x / b,y", "a: x; b: x y"),
    "two numbers beside a text": (
        "Kunde,Ware,Tassen,Preis / ann,tea,2,3.5 / bob,milk,3,1.2",
        "ann: tea; bob: milk",
    ),
    "items from 0, no header": ("a1,0,7 / a1,1,4 / b1,0,8 / b1,1,9", "a1: 0=7 1=4; b1: 0=8 1=9"),
    "items 0 and 1": ("user,item / 5,0 / 6,1 / 7,1", "5: 0; 6: 1; 7: 1"),
    "one vote each": ("member,motion,vote / ann,a1,yes / bob,a1,no", "ann: a1; bob:"),
    "many flags": (
        "user,item,a,b,c / ann,tea,0,1,0 / ann,salt,1,0,0 / bob,tea,0,0,1 / bob,rice,1,1,0 / cy,salt,0,0,0",
        E,
    ),
}

S = "1: tea salt; 2: tea salt rice; 3: rice; 4: tea rice"
N = "ann: tea salt; bob: tea salt rice; cy: rice; di: tea rice"
SETS = {
    "baskets": ("tea,salt / salt,tea,rice / rice / rice,tea", S),
    "padded": ("tea,salt, / salt,tea,rice / rice,, / rice,tea,", S),
    "item 1, item 2": ("item1,item2,item3 / tea,salt, / salt,tea,rice / rice,, / rice,tea,", S),
    "spaces": ("tea salt / salt tea rice / rice / rice tea", S),
    "a single item first": (
        "rice / tea,salt / salt,tea,rice / rice,tea",
        "1: rice; 2: tea salt; 3: rice tea salt; 4: rice tea",
    ),
    "numbers": ("1 2 / 2 1 3 / 3 / 3 1 4 5", "1: 1 2; 2: 1 2 3; 3: 3; 4: 1 3 4 5"),
    "named": ("ann,tea,salt / bob,salt,tea,rice / cy,rice / di,rice,tea", N),
    "named, with a short header": (
        "person,items / ann,tea,salt / bob,salt,tea,rice / cy,rice / di,rice,tea",
        N,
    ),
    "first and second choice": (
        "who,choice 1,choice 2 / ann,tea,salt / bob,salt,rice / cy,rice,tea",
        "ann: tea salt; bob: salt rice; cy: tea rice",
    ),
    "grouped": ("thai,tea,salt / thai,salt,tea,rice / greek,rice / greek,rice,tea", S),
    "two lengths only": (
        "tea,salt / tea,salt,rice / salt,rice / tea,rice",
        "1: tea salt; 2: tea salt rice; 3: salt rice; 4: tea rice",
    ),
    "lists with commas": (
        'who,likes / ann,"tea, salt" / bob,"salt, tea, rice" / cy,rice / di,"rice, tea"',
        N,
    ),
    "lists with semicolons": ("who,likes / ann,tea; salt / bob,salt; tea; rice / cy,rice / di,rice; tea;", N),
    "lists after tabs": ("who\tliked / ann\ttea,salt / bob\tsalt,tea,rice / cy\trice / di\trice,tea", N),
    "Python's lists": (
        """who,likes / ann,"['tea', 'salt']" / bob,"['salt', 'tea', 'rice']" / """
        """cy,['rice'] / di,"['rice', 'tea']" / ed,[]""",
        N + "; ed:",
    ),
    "lists after attributes": (
        "who,age,town,likes / ann,3,Bath,tea|salt / bob,4,Ely,salt|tea|rice / cy,5,Ely,rice / di,6,Rye,rice|tea",
        N,
    ),
    "lists of numbers": ('who,items / ann,"1,2" / bob,"2,1,3" / cy,3', "ann: 1 2; bob: 1 2 3; cy: 3"),
    "authors": ('paper,authors / p1,"Lee, A.; Orr, B." / p2,"Orr, B."', "p1: Lee, A. Orr, B.; p2: Orr, B."),
    "a form's answers": (
        "Timestamp,Name,Which do you like? / 2024-01-15 10:00,ann,tea;salt / "
        "2024-01-15 10:05,bob,salt;tea;rice / 2024-01-15 10:07,cy,rice / 2024-01-15 10:09,di,rice;tea",
        N,
    ),
}


def cases(table):
    return pytest.mark.parametrize(("text", "reading"), table.values(), ids=table.keys())


@cases(MATRICES)
def test_matrix(text, reading):
    assert spelled(read_text(text.replace(" / ", "\n"))) == reading


@cases(EDGES)
def test_edge_list(text, reading):
    assert spelled(read_text(text.replace(" / ", "\n"))) == reading


@cases(SETS)
def test_baskets_and_lists(text, reading):
    assert spelled(read_text(text.replace(" / ", "\n"))) == reading


@pytest.mark.parametrize(
    ("text", "option"),
    [
        ("1,1,34 / 2,2,31", "shape"),
        ("0,1 / 1,0 / 1,1", "shape"),
        ("4,3 / 2,3 / 4,4 / 9,6", "shape"),
        ("2,4 / 2,4,5", "shape"),
        ("0,1,2,3 / 1,3,1,2 / 2,3,1,3", "rows_from"),
    ],
)
def test_a_few_bare_numbers_come_with_the_option_that_reads_them_otherwise(text, option):
    assert any(f"option {option}" in note for note in read_text(text.replace(" / ", "\n")).notes)


def test_a_slip_in_the_first_row_beside_an_attribute_makes_no_header():
    dataset = read_text("who,town,tea,rice,salt\nann,Ely,about 1,0,1\nbob,Rye,1,1,0\ncy,Hay,0,0,1\n")
    assert spelled(dataset) == "ann: tea=? salt; bob: tea rice; cy: salt"
    counts = read_text("who,town,tea,rice,salt\nann,Ely,about 9,3,0\nbob,Rye,1,0,5\ncy,Hay,0,4,0\n")
    assert spelled(counts) == "ann: tea=? rice=3; bob: tea salt=5; cy: rice=4"
