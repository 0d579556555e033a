"""A view in the words of a paper's methods section."""

import re
from contextlib import suppress
from importlib.metadata import version

from ...data.about import counted
from ...data.attributes import SCOPE_OF, attributes, find_attribute, scope_noun
from ...data.dataset import Dataset
from ...data.errors import InputError
from ..contrast.comparison import comparison
from ..contrast.methods import methods_sentence
from ..core.registry import page_of
from ..core.scene import Scene
from ..saved.editing import edits_of


def paragraph(scene: Scene) -> str:
    """Return the data, filters, method, panels and tests of a view, as one paragraph."""
    sentences = [
        _data(scene),
        *(step.words for step in scene.whole.about.steps),
        filter_sentence(scene),
        page_of(scene).paragraph(scene),
        panel_sentence(scene),
        *_groups(scene),
    ]
    with suppress(InputError):
        if compared := comparison(scene):
            sentences.append(methods_sentence(compared))
    return " ".join(filter(None, sentences))


def references(scene: Scene) -> list[str]:
    """Return the page's references that its paragraph names. A page's only one need not be named."""
    lines, text = page_of(scene).citation.splitlines(), page_of(scene).paragraph(scene)
    return [line for line in lines if len(lines) == 1 or _is_cited(line, lines, text)]


def _is_cited(line: str, lines: list[str], text: str) -> bool:
    """Go by the first author, and where two references share one, by the year too."""
    author, year = line.partition(",")[0], line.partition("(")[2][:4]
    if sum(other.startswith(f"{author},") for other in lines) == 1:
        return author in text
    return bool(re.search(rf"{re.escape(author)}\D{{0,30}}{re.escape(year)}", text))


def size_words(dataset: Dataset) -> str:
    about, (rows, columns) = dataset.about, dataset.shape
    links = counted(dataset.biadjacency.nnz, about.link_noun)
    missing = f" and {counted(dataset.missing.nnz, 'missing cells')}" if dataset.missing.nnz else ""
    return f"{about.count('row', rows)} × {about.count('column', columns)}, with {links}{missing}"


def _data(scene: Scene) -> str:
    return f"We analysed “{scene.whole.about.title}” ({size_words(scene.whole)}) in twomode {version('twomode')}."


def filter_sentence(scene: Scene) -> str:
    if scene.dataset is scene.whole:
        return ""
    rules = [
        f"{scope_noun(scene.whole, find_attribute(scene.whole, rule.key).scope)} by {rule.describe(scene.whole)}"
        for rule in scene.filters
    ]
    rules += ["to a selection made in the app"] if scene.view.get("keep") else []
    return f"The data were filtered ({'; '.join(rules)}), leaving {size_words(scene.dataset)}."


def panel_sentence(scene: Scene) -> str:
    if not scene.faceted:
        return ""
    by = " and ".join(attributes(scene.whole)[key].name for key in scene.facet_keys)
    how = (
        "each panel was computed from its own data" if scene.per_panel else "each shows its part of the whole"
    )
    several = any(attributes(scene.whole)[key].separator for key in scene.facet_keys)
    return (
        f"Panels split the data by {by}; {how}."
        + " What has several values is in the panel of each." * several
    )


def _groups(scene: Scene) -> list[str]:
    used = {*scene.facet_keys, *scene.colors.values(), *(rule.key for rule in scene.filters)}
    groups = [group for group in edits_of(scene).groups if f"{SCOPE_OF[group.side]}.{group.name}" in used]
    return list(dict.fromkeys(f"“{each.name}” {each.origin}." for each in groups if each.origin))
