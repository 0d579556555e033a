"""What the page says about a block, and about the summary as a whole."""

import math

import numpy as np

from ...algorithms.summary.result import SummaryResult
from ...data.about import About, counted
from ..figure.text import percent
from .blocks import Blocks


def correction_counts(blocks: Blocks) -> tuple[int, int]:
    """The links outside the full blocks, and the cells inside them that have none."""
    gaps = blocks.cells - blocks.links
    return int(blocks.links[~blocks.full].sum()), int(gaps[blocks.full].sum())


def explained(result: SummaryResult, blocks: Blocks) -> str:
    """Return the caption on how well the summary fits."""
    if result.block_links.shape == (1, 1):
        return _why_one_block(result)
    groups = "{:,}\u00a0×\u00a0{:,} groups".format(*result.block_links.shape)
    if result.objective != "corrections":
        saved = percent(max(1 - result.description_length / result.ungrouped_length, 0))
        return f"These {groups} shorten the table’s description by {saved}."
    outside, gaps = correction_counts(blocks)
    inside = f"{percent(1 - outside / blocks.links.sum())} of the {result.dataset.about.link_noun}"
    wrong = counted(outside + gaps, "cells")
    return f"These {groups} explain {inside} and get {wrong} wrong."


def _why_one_block(result: SummaryResult) -> str:
    dataset = result.dataset
    if result.objective == "counts":
        return "No groups share out their weight more differently than chance would, at this level of detail."
    if dataset.biadjacency.nnz + dataset.missing.nnz * (result.missing == "skip") == math.prod(dataset.shape):
        return "Every cell is linked, so there is nothing to tell apart: one full block says it all."
    if result.objective == "entropy":
        return "No groups describe this table better than chance at this level of detail."
    return "No block is full enough to be worth a group. Ask for more detail, or measure in bits (Advanced)."


def left_out(panels: list[Blocks], shown: list[Blocks], about: About) -> str:
    """Return the caption on the links and rows that the block filters hide."""
    links, drawn = (sum(float(blocks.links.sum()) for blocks in some) for some in (panels, shown))
    noun = "weight" if any(blocks.weighted for blocks in panels) else about.link_noun
    rows = sum(len(blocks.part.rows) for blocks in panels)
    bandless = rows - sum(int(blocks.groups["row"].sizes[blocks.present("row")].sum()) for blocks in shown)
    hidden = [f"{percent(1 - drawn / links)} of the {noun}"] if drawn < links * (1 - 1e-12) else []
    # Where panels share rows, a sum over them would count a row more than once.
    if bandless and rows == len(np.unique(np.concatenate([blocks.part.rows for blocks in panels]))):
        hidden.append(about.count("row", bandless))
    return f"Not shown: {', and '.join(hidden)}." if hidden else f"All {about.link_noun} are shown."


def length_note(result: SummaryResult) -> str:
    """Return the note that gives the description length."""
    unit = {
        "corrections": "in corrections",
        "entropy": "in bits, which suits sparse or noisy data",
        "counts": f"in bits, on the weights ({_observation(result)})",
    }[result.objective]
    return (
        f"The groups are those that describe the table most briefly. Measured {unit}, the length is "
        f"{result.description_length:,.0f}, against {result.ungrouped_length:,.0f} with no groups."
    )


def treatment(result: SummaryResult) -> str:
    """Return the caption on what became of missing cells, if there are any."""
    if not result.dataset.missing.nnz:
        return ""
    return " Missing cells are left out." if result.missing == "skip" else " Missing cells count as no link."


def _observation(result: SummaryResult) -> str:
    return f"a weight of {result.dispersion or 1:,.3g} is taken as one observation"


def prices(result: SummaryResult) -> str:
    """Format the cost parameters α and β."""
    betas = f"β_P = {result.row_beta:g}, β_Q = {result.column_beta:g}"
    return f"α = {result.alpha:g}, " + (
        f"β = {result.row_beta:g}" if result.row_beta == result.column_beta else betas
    )


def methods_paragraph(result: SummaryResult) -> str:
    """Describe the summary for a methods section."""
    about, (rows, columns) = result.dataset.about, result.block_links.shape
    objective = {
        "corrections": "the number of meta-edges and corrections",
        "entropy": "an entropy-coded length in bits (after Chakrabarti et al., 2004)",
        "counts": (
            "the length in bits of the weights under a degree-corrected Poisson block model (Karrer and "
            f"Newman, 2011), scaled by their estimated dispersion ({_observation(result)})"
        ),
    }[result.objective]
    search = {
        "refine": "moves of single nodes and splits and merges of groups, from several starts",
        "bm-mdl": "the BM-MDL algorithm",
        "bm-mdl-lsh": "the BM-MDL-LSH algorithm",
    }[result.search]
    lengths = f"{result.description_length:,.0f} against {result.ungrouped_length:,.0f}"
    sentences = (
        f"The {about.row_noun} and {about.column_noun} were grouped by minimum description length",
        f"(Chan et al., 2019). We minimised {objective}, plus a charge for each group ({prices(result)}),",
        f"by {search} (seed {result.seed}). This gave {counted(rows, 'groups')} of {about.row_noun} and",
        f"{columns:,} of {about.column_noun}, with a length of {lengths} for the ungrouped table.",
    )
    return " ".join((*sentences, *result.notes))
