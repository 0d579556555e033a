from twomode.components.export.bibtex import bibtex, tex
from twomode.pages.core.registry import find_page


def test_an_article_has_its_fields_and_each_author():
    text, unconfirmed = bibtex(find_page("statistics").citation.splitlines())
    assert (
        "@article{almeidaneto2011,\n  author = {Almeida-Neto, M. and Ulrich, W.},\n"
        "  journal = {Environmental Modelling \\& Software},\n  volume = {26},\n  pages = {173--178},\n"
        "  year = {2011},\n  title = {{A straightforward computational approach for measuring nestedness using "
        "quantitative matrices}},\n}"
    ) in text
    assert "author = {Bersier, L.-F. and Banašek-Richter, C. and Cattin, M.-F.}" in text
    assert "author = {Burgos, E. and others}" in text
    assert "Network Analysis},\n  pages = {417--433},\n  publisher = {Sage}," in text
    assert unconfirmed == bibtex(find_page("change").citation.splitlines())[1] == []


def test_what_was_not_confirmed_is_not_given():
    text, unconfirmed = bibtex(find_page("summary").citation.splitlines())
    assert "@misc{chan2019" in text and "IEEE" not in text and len(unconfirmed) == 1
    assert "@inproceedings{chakrabarti2004" in text
    assert bibtex(["Nobody, A. (2020). A paper that was never written. Nature 1, 1–2."])[0] == ""


def test_text_stays_text():
    assert tex(r"\input{x} 5% a_b") == r"\textbackslash{}input\{x\} 5\% a\_b"
