"""Files as particular tools and trades write them. Each case gives the text, with / for a line end, and its reading."""

import pytest

import twomode as tm

from support.reading import read_text, spelled

M = "ann: tea salt; bob: tea rice; cy: salt"
W = "ann: tea=2 salt=3; bob: tea rice=5; cy: salt=4"
P = "Salix: Apis=12 Bombus=3; Rubus: Apis Syrphus=5; Cirsium: Bombus=4"
PLAIN = "Salix: Apis Bombus; Rubus: Apis Syrphus; Cirsium: Bombus"
V = "Adams: v1 v3; Baker: v1 v2 v3=?; Clark: v3"

FILES = {
    "R's index, saved twice": (
        '"","X","plant","pollinator","n" / "1",1,"Salix","Apis",12 / "2",2,"Salix","Bombus",3 / '
        '"3",3,"Rubus","Apis",1 / "4",4,"Rubus","Syrphus",5 / "5",5,"Cirsium","Bombus",4',
        P,
    ),
    "pandas' index, saved twice": (
        ",Unnamed: 0,plant,pollinator,n / 0,0,Salix,Apis,12 / 1,1,Salix,Bombus,3 / 2,2,Rubus,Apis,1 / "
        "3,3,Rubus,Syrphus,5 / 4,4,Cirsium,Bombus,4",
        P,
    ),
    "a Spanish field sheet": (
        "Nº;Planta;Visitante;Frecuencia;Observaciones / 1;Salix;Apis;12; / 2;Salix;Bombus;3;windy / "
        "3;Rubus;Apis;1; / 4;Rubus;Syrphus;5;two on one flower / 5;Cirsium;Bombus;4;",
        P,
    ),
    "a German running number": (
        "Lfd. Nr.;Pflanze;Art;Anzahl / 1;Salix;Apis;12 / 2;Salix;Bombus;3 / 3;Rubus;Apis;1 / "
        "4;Rubus;Syrphus;5 / 5;Cirsium;Bombus;4",
        P,
    ),
    "a pivot table over whole columns": (
        "Row Labels,tea,rice,salt,(blank),Grand Total / ann,2,,3,,5 / bob,1,5,,,6 / cy,,,4,,4 / (blank),,,,, / "
        "Grand Total,3,5,7,,15",
        W,
    ),
    "votes with many abstentions": (
        "name,v1,v2,v3 / Adams,+,0,- / Baker,0,+,0 / Clark,-,0,+",
        "Adams: v1 v2=?; Baker: v1=? v2 v3=?; Clark: v2=? v3",
    ),
    "notes that are things": (
        "perfume,note,house / ann,tea,X1 / ann,salt,X1 / bob,tea,Y1 / bob,rice,Y1 / cy,salt,X1",
        M,
    ),
    "families that are households": (
        "family,product,shop / ann,tea,north / ann,salt,south / bob,tea,south / bob,rice,north / cy,salt,north",
        M,
    ),
    "pages that are a count": (
        "reader,book,pages / ann,tea,2 / ann,salt,3 / bob,tea,1 / bob,rice,5 / cy,salt,4",
        W,
    ),
    "a whole name beside a first name": (
        "name,first name,club / Ann Lee,Ann,tea / Ann Lee,Ann,salt / Bo Roy,Bo,tea / Bo Roy,Bo,rice",
        "Ann Lee: tea salt; Bo Roy: tea rice",
    ),
    "a genus beside its hosts": (
        "genus,species,region / Apis,Salix alba,north / Apis,Rosa canina,south / Osmia,Salix alba,south",
        "Apis: Salix alba Rosa canina; Osmia: Salix alba",
    ),
    "everyday words that survey tools use too": (
        "team,email,status,chat,wiki / ann,1,0,1,0 / bob,0,1,1,0 / cy,1,0,0,1",
        "ann: email chat; bob: status chat; cy: email wiki",
    ),
    "columns that only sound like measures": (
        "firm,number theory,logic,algebra,PH / ann,2,0,1,0 / bob,0,3,0,2 / cy,1,0,4,5",
        "ann: number theory=2 algebra; bob: logic=3 PH=2; cy: number theory algebra=4 PH=5",
    ),
    "a GIS table": (
        "OBJECTID,plant,pollinator,count / 1,Salix,Apis,12 / 2,Salix,Bombus,3 / 3,Rubus,Apis,1 / "
        "4,Rubus,Syrphus,5 / 5,Cirsium,Bombus,4",
        P,
    ),
    "remarks before the weights": (
        "Plant,Pollinator,Remarks,Individuals / Salix,Apis,,12 / Salix,Bombus,windy,3 / Rubus,Apis,,1 / "
        "Rubus,Syrphus,two on one flower,5 / Cirsium,Bombus,,4",
        P,
    ),
    "marks as remarks": (
        "Plant,Pollinator,Individuals,Remarks / Salix,Apis,12, / Salix,Bombus,3,x / Rubus,Apis,1, / "
        "Rubus,Syrphus,5,? / Cirsium,Bombus,4,",
        P,
    ),
    "remarks and no weights": (
        "Plant,Pollinator,Remarks / Salix,Apis, / Salix,Bombus,checked / Rubus,Apis, / Rubus,Syrphus, / "
        "Cirsium,Bombus,",
        PLAIN,
    ),
    "a number as a remark": (
        "Plant,Pollinator,Notes / Salix,Apis, / Salix,Bombus,2 / Rubus,Apis, / Rubus,Syrphus,windy / "
        "Cirsium,Bombus,",
        PLAIN,
    ),
    "remarks with semicolons": (
        "who,drink,cups,Remarks / ann,tea,2,late; tired / bob,tea,1,late; ill / cy,milk,4,",
        "ann: tea=2; bob: tea; cy: milk=4",
    ),
    "remarks between the ends": (
        "Plant,Comments,Pollinator,Visits / Salix,seen 1 times,Apis,12 / Salix,seen 2 times,Bombus,3 / "
        "Rubus,seen 3 times,Apis,1 / Rubus,seen 4 times,Syrphus,5 / Cirsium,seen 5 times,Bombus,4",
        P,
    ),
    "Note is a mark": ("Schüler;Fach;Note / ann;tea;2 / ann;salt;3 / bob;tea;1 / bob;rice;5 / cy;salt;4", W),
    "a perfume's notes": (
        "Perfume,Brand,Notes / ann,Dior,tea; salt / bob,Dior,tea; rice / cy,Chanel,salt; tea / "
        "di,Creed,rice; salt; tea",
        "ann: tea salt; bob: tea rice; cy: tea salt; di: tea salt rice",
    ),
    "GloBI": (
        "source_taxon_name,interaction_type,target_taxon_name / Salix,pollinatedBy,Apis / "
        "Salix,visitedBy,Bombus / Rubus,pollinatedBy,Apis / Rubus,visitedBy,Syrphus / "
        "Cirsium,pollinatedBy,Bombus",
        PLAIN,
    ),
    "Web of Life with abundances": (
        '"","Abundance""","Apis","Bombus","Syrphus" / "Salix",40,12,3,0 / "Rubus",25,1,0,5 / '
        '"Cirsium",31,0,4,0',
        P,
    ),
    "Web of Life with sampling effort": (
        '"","Num. of hosts sampled","Apis","Bombus","Syrphus" / "Salix",40,12,3,0 / "Rubus",25,1,0,5 / '
        '"Cirsium",31,0,4,0',
        P,
    ),
    "coordinates": (
        "Site,X,Y,Apis,Bombus,Syrphus / Salix,451200,5412300,12,3,0 / Rubus,451900,5412800,1,0,5 / "
        "Cirsium,452000,5413100,0,4,0",
        P,
    ),
    "soil measures": (
        "Site,pH,Temp,Apis,Bombus,Syrphus / Salix,6.5,12.1,12,3,0 / Rubus,7.1,13.4,1,0,5 / "
        "Cirsium,5.9,11.0,0,4,0",
        P,
    ),
    "a species that is everywhere": (
        "Site,Apis,Bombus,Syrphus,Osmia / a,120,3,0,0 / b,300,0,5,1 / c,95,4,0,0",
        "a: Apis=120 Bombus=3; b: Apis=300 Syrphus=5 Osmia; c: Apis=95 Bombus=4",
    ),
    "cover in fractions": (
        "Plot,Poa,Carex,Salix,Rubus / a,12.5,3,0,0 / b,37.5,0,5,0.5 / c,62.5,4,0,0",
        "a: Poa=12.5 Carex=3; b: Poa=37.5 Salix=5 Rubus=0.5; c: Poa=62.5 Carex=4",
    ),
    "a plot with only rare species": (
        "Species,R1,R2,R3,R4 / Poa,+,1,2,. / Carex,.,+,3,+ / Salix,.,+,.,1 / Rubus,+,2,+,1",
        "Poa: R1 R2 R3=2; Carex: R2 R3=3 R4; Salix: R2 R4; Rubus: R1 R2=2 R3 R4",
    ),
    "halves in the commonest species only": (
        "Plot,Poa,Carex,Salix,Rubus / a,2.5,3,0,0 / b,0.5,0,5,1 / c,1.5,4,0,0",
        "a: Poa=2.5 Carex=3; b: Poa=0.5 Salix=5 Rubus; c: Poa=1.5 Carex=4",
    ),
    "a measure by any name": (
        "Site,Slope,Apis,Bombus,Syrphus / Salix,6.2,12,3,0 / Rubus,7.1,1,0,5 / Cirsium,5.9,0,4,0",
        P,
    ),
    "mothur": (
        "label\tGroup\tnumOtus\tApis\tBombus\tSyrphus / 0.03\tSalix\t3\t12\t3\t0 / 0.03\tRubus\t3\t1\t0\t5 / "
        "0.03\tCirsium\t3\t0\t4\t0",
        P,
    ),
    "UN votes": ("Country,v1,v2,v3 / Adams,Y,N,Y / Baker,Y,Y,A / Clark,N,N,Y", V),
    "Italian votes": (
        "Deputato;v1;v2;v3 / Adams;Favorevole;Contrario;Favorevole / "
        "Baker;Favorevole;Favorevole;Astenuto / Clark;Contrario;Contrario;Favorevole",
        V,
    ),
    "European Parliament votes": ("MEP,v1,v2,v3 / Adams,+,-,+ / Baker,+,+,0 / Clark,-,-,+", V),
    "numbered roll calls after a party": (
        "legislator,party,rollcall,vote / Adams,D,1,yes / Adams,D,2,no / Baker,R,1,yes / Baker,R,2,yes / "
        "Clark,D,1,no / Clark,D,2,yes",
        "Adams: 1; Baker: 1 2; Clark: 2",
    ),
    "SPSS value labels": (
        "id,tea,rice,salt / ann,Mentioned,Not mentioned,Mentioned / "
        "bob,Mentioned,Mentioned,Not mentioned / cy,Not mentioned,Not mentioned,Mentioned",
        M,
    ),
    "Google Forms": (
        "Timestamp,Name,Which do you buy? / 2024/05/01 10:01:02 AM GMT+2,ann,tea;salt / "
        "2024/05/01 10:05:02 AM GMT+2,bob,tea;rice / 2024/05/01 11:01:02 AM GMT+2,cy,salt",
        M,
    ),
    "SurveyMonkey": (
        "Respondent ID,Collector ID,Start Date,End Date,IP Address,Email Address,First Name,Last Name,"
        "Custom Data 1,Which?,, / ,,,,,,,,,tea,rice,salt / "
        "1101,55,2024-05-01,2024-05-01,10.0.0.1,,,,,tea,,salt / "
        "1102,55,2024-05-02,2024-05-02,10.0.0.2,,,,,tea,rice, / "
        "1103,55,2024-05-02,2024-05-02,10.0.0.3,,,,,,,salt",
        "1101: tea salt; 1102: tea rice; 1103: salt",
    ),
    "LimeSurvey": (
        '"id","submitdate","lastpage","startlanguage","Q[tea]","Q[rice]","Q[salt]" / '
        '"1","2024-05-01 10:00:00","1","en","Y","","Y" / "2","2024-05-01 11:00:00","1","en","Y","Y","" / '
        '"3","2024-05-01 12:00:00","1","en","","","Y"',
        "1: Q[tea] Q[salt]; 2: Q[tea] Q[rice]; 3: Q[salt]",
    ),
    "REDCap": (
        "record_id,buy___1,buy___2,buy___3,form_complete / 1,1,0,1,2 / 2,1,1,0,2 / 3,0,0,1,2",
        "1: buy___1 buy___3; 2: buy___1 buy___2; 3: buy___3",
    ),
    "KoboToolbox": (
        "start;end;name;buy/tea;buy/rice;buy/salt;_id;_uuid;_index / "
        "2024-05-01T10:00:00+02:00;2024-05-01T10:05:00+02:00;ann;1;0;1;9001;aa-1;1 / "
        "2024-05-01T11:00:00+02:00;2024-05-01T11:05:00+02:00;bob;1;1;0;9002;bb-2;2 / "
        "2024-05-01T12:00:00+02:00;2024-05-01T12:05:00+02:00;cy;0;0;1;9003;cc-3;3",
        "ann: buy/tea buy/salt; bob: buy/tea buy/rice; cy: buy/salt",
    ),
    "a register with addresses": (
        "Name,Email,Status,tea,rice,salt / ann,a@x.org,active,x,,x / bob,b@x.org,lapsed,x,x, / "
        "cy,c@x.org,active,,,x",
        M,
    ),
    "Scopus": (
        "\ufeffAuthors,Author(s) ID,Title,Year,Source title,Cited by,DOI,Author Keywords,EID / "
        '"Lee K.; Roy M.","11; 22","Bees in towns",2020,"Oikos",12,"10.1/a","bees; cities","2-s2.0-1" / '
        '"Roy M.; Diaz P.","22; 33","Wasps at home",2021,"Ecology",3,"10.1/b","wasps; cities",'
        '"2-s2.0-2" / "Lee K.","11","Ants abroad",2021,"Oikos",,"10.1/c","ants","2-s2.0-3"',
        "Bees in towns: Lee K. Roy M.; Wasps at home: Roy M. Diaz P.; Ants abroad: Lee K.",
    ),
    "older Scopus": (
        'Authors,Title,Year,Source title,Cited by / "Lee K., Roy M.","Bees in towns",2020,"Oikos",12 / '
        '"Roy M., Diaz P.","Wasps at home",2021,"Ecology",3 / "Lee K.","Ants abroad",2021,"Oikos",',
        "Bees in towns: Lee K. Roy M.; Wasps at home: Roy M. Diaz P.; Ants abroad: Lee K.",
    ),
    "Web of Science": (
        "PT\tAU\tTI\tSO\tPY\tTC / J\tLee, K; Roy, M\tBees in towns\tOIKOS\t2020\t12 / "
        "J\tRoy, M; Diaz, P\tWasps at home\tECOLOGY\t2021\t3 / J\tLee, K\tAnts abroad\tOIKOS\t2021\t0",
        "Bees in towns: Lee, K Roy, M; Wasps at home: Roy, M Diaz, P; Ants abroad: Lee, K",
    ),
    "years before 1800": (
        "Person,Lodge,Joined / ann,tea,1771 / ann,salt,1772 / bob,tea,1769 / bob,rice,1773 / cy,salt,1770",
        M,
    ),
    "page numbers": (
        "Witness,Charter,Page / ann,tea,112 / ann,salt,140 / bob,tea,112 / bob,rice,163 / cy,salt,140",
        M,
    ),
    "surname and first name": (
        "Surname,First name,Society / Revere,Paul,tea / Revere,Paul,salt / Adams,John,tea / "
        "Adams,Samuel,rice / Warren,Joseph,salt / Adams,John,salt",
        "Revere Paul: tea salt; Adams John: tea salt; Adams Samuel: rice; Warren Joseph: salt",
    ),
    "surname and first name in a matrix": (
        "Surname,First name,tea,rice,salt / Revere,Paul,x,,x / Adams,John,x,x, / Adams,Samuel,,,x",
        "Revere Paul: tea salt; Adams John: tea rice; Adams Samuel: salt",
    ),
    "an id before both names": (
        "ID,First name,Last name,Club / 7,Ann,Lee,tea / 7,Ann,Lee,salt / 9,Bob,Lee,tea / "
        "9,Bob,Lee,rice / 4,Ann,Orr,salt / 4,Ann,Orr,tea",
        "7: tea salt; 9: tea rice; 4: tea salt",
    ),
    "genus and species on both sides": (
        "Plant genus,Plant species,Pollinator genus,Pollinator species,Visits / "
        "Salix,alba,Apis,mellifera,3 / Salix,caprea,Apis,mellifera,1 / Salix,alba,Bombus,terrestris,2 / "
        "Rubus,idaeus,Bombus,lapidarius,5",
        "Salix alba: Apis mellifera=3 Bombus terrestris=2; Salix caprea: Apis mellifera; "
        "Rubus idaeus: Bombus lapidarius=5",
    ),
    "a species with its genus": (
        "Site,Genus,Species,Count / A1,Apis,Apis mellifera,3 / A1,Bombus,Bombus terrestris,1 / "
        "B2,Bombus,Bombus lapidarius,2 / B2,Apis,Apis mellifera,4",
        "A1: Apis mellifera=3 Bombus terrestris; B2: Apis mellifera=4 Bombus lapidarius=2",
    ),
    "a family before the species": (
        "Site,Family,Genus,Species,Count / A1,Apidae,Apis,mellifera,3 / A1,Apidae,Bombus,terrestris,1 / "
        "B2,Syrphidae,Syrphus,ribesii,2 / B2,Apidae,Apis,mellifera,4",
        "A1: Apis mellifera=3 Bombus terrestris; B2: Apis mellifera=4 Syrphus ribesii=2",
    ),
    "nothing but genus and species": (
        "genus,species / Apis,mellifera / Bombus,terrestris / Bombus,lapidarius",
        "Apis: mellifera; Bombus: terrestris lapidarius",
    ),
    "ditto": ("Person\tSociety / ann\ttea / ditto\tsalt / bob\ttea / ditto\trice / cy\tsalt", M),
    "Shopify": (
        "Name,Email,Financial Status,Total,Lineitem quantity,Lineitem name,Lineitem price / "
        "#1001,a@x.org,paid,7.40,2,tea,2.50 / #1001,a@x.org,,,3,salt,0.80 / "
        "#1002,b@x.org,paid,8.50,1,tea,2.50 / #1002,b@x.org,,,5,rice,1.20 / "
        "#1003,c@x.org,paid,3.20,4,salt,0.80",
        "#1001: tea=2 salt=3; #1002: tea rice=5; #1003: salt=4",
    ),
    "a till's log": (
        "Date,Time,Transaction,Item / 2016-10-30,09:58:11,1,tea / 2016-10-30,09:58:11,1,salt / "
        "2016-10-30,10:05:34,2,tea / 2016-10-30,10:05:34,2,rice / 2016-10-31,10:07:57,3,salt",
        "1: tea salt; 2: tea rice; 3: salt",
    ),
    "times as nodes": ("Name,Slot / ann,09:00 / ann,10:00 / bob,09:00", "ann: 09:00 10:00; bob: 09:00"),
    "Excel's accounting format": (
        'Customer,tea,rice,salt / ann," $2.00 "," $-   "," $3.00 " / bob," $1.00 "," $5.00 "," $-   " / '
        'cy," $-   "," $-   "," $4.00 "',
        W,
    ),
    "accounting in euros": (
        "Kunde;tea;rice;salt / ann; 2,00 € ; -   € ; 3,00 € / bob; 1,00 € ; 5,00 € ; -   € / "
        "cy; -   € ; -   € ; 4,00 € ",
        W,
    ),
    "Braun-Blanquet": (
        "Species,R1,R2,R3 / Poa,+,1,2b / Carex,r,.,3 / Salix,2a,+,.",
        "Poa: R1 R2 R3=2; Carex: R1 R3=3; Salix: R1=2 R2",
    ),
    "a form's time before the name": (
        "Timestamp,Name,tea,rice,salt / 2024-05-01 10:01,ann,Yes,No,Yes / "
        "2024-05-01 10:05,bob,Yes,Yes,No / 2024-05-01 11:01,cy,No,No,Yes",
        M,
    ),
}
QUALTRICS = (
    "StartDate,EndDate,Status,IPAddress,Progress,Duration (in seconds),Finished,RecordedDate,"
    "ResponseId,RecipientLastName,RecipientFirstName,RecipientEmail,ExternalReference,"
    "LocationLatitude,LocationLongitude,DistributionChannel,UserLanguage"
)


def read(text, **options):
    return read_text(text.replace(" / ", "\n"), **options)


@pytest.mark.parametrize(("text", "reading"), FILES.values(), ids=FILES.keys())
def test_file(text, reading):
    assert spelled(read(text)) == reading


@pytest.mark.parametrize(
    ("questions", "answers"),
    [("tea,rice,salt", ["1,,1", "1,1,", ",,1"]), ("Q1", ['"tea,salt"', '"rice,tea"', "salt"])],
)
def test_qualtrics(questions, answers):
    header = f"{QUALTRICS},{questions}"
    ids = ",".join(f'"{{""ImportId"":""{title}""}}"' for title in header.split(","))
    lines = [
        f"2024-05-01 10:0{n},2024-05-01 10:1{n},0,10.0.0.{n},100,6{n},1,2024-05-01 10:2{n},"
        f"{name},,,,,51.{n},-0.{n},anonymous,EN,{answer}"
        for n, (name, answer) in enumerate(zip(["ann", "bob", "cy"], answers, strict=True))
    ]
    wording = QUALTRICS.replace("Date", " Date") + "," + ",".join(f"Buy {q}?" for q in questions.split(","))
    assert spelled(read(" / ".join([header, wording, ids, *lines]))) == M


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("id,v1,v2,v3 / Adams,1,2,1 / Baker,1,1,2 / Clark,2,2,1", "If 2 is a no"),
        (
            "who,what,Quantity / ann,tea,2 kg / ann,salt,3 kg / bob,tea,1 kg",
            "'Quantity' holds text such as '2 kg'",
        ),
        ("1,1,5,881250949 / 1,2,3,891717742 / 2,1,1,878887116", "option shape"),
        ("donor,party,usd / ann,Red,1500 / ann,Blue,1250 / bob,Red,2000", "the weights from 'usd'"),
        ("1 1 0.5 / 1 2 1.5 / 2 1 2.5", "option shape"),
        ("Kunde,Ware,Tassen / 1,1,5 / 1,2,3", "option shape"),
        ("Kunde,Ware / 1,1 / 2,1 / 3,1", "option shape"),
    ],
)
def test_a_doubtful_reading_is_noted(text, said):
    assert any(said in note for note in read(text).notes)


def test_a_chosen_half_of_a_name_stands_alone():
    text = FILES["surname and first name"][0]
    assert read(text).about.row_noun == "people"
    assert list(read(text, rows_from="Surname", columns_from="Society").rows.index) == [
        "Revere",
        "Adams",
        "Warren",
    ]


def test_every_office_in_a_cell_can_be_a_link():
    text = "Name,tea,rice,salt / ann,Chair,,Member / bob,Member,Member, / cy,,,Treasurer"
    with pytest.raises(tm.InputError) as question:
        read(text)
    answers = {meaning: value for value, meaning in question.value.choices.items()}
    assert spelled(read(text, yes=answers["Any of them"])) == M


def test_a_refund_leads_to_a_question_whose_answer_keeps_every_sale():
    text = "Customer,Product,Qty / ann,tea,2 / ann,salt,0.125 / bob,tea,-1 / bob,salt,3"
    with pytest.raises(tm.InputError, match="line 4 is -1") as question:
        read(text)
    (answer,) = question.value.choices
    assert spelled(read(text, **{question.value.option: answer})) == "ann: tea=2 salt=0.125; bob: salt=3"
