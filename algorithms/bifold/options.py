"""The options of a BiFold map, their checks, and the choice of a model from the data."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias, get_args

from ...data.dataset import Dataset
from ...data.errors import InputError
from ..options import check_choice, check_number, check_whole

Model: TypeAlias = Literal["auto", "hamming", "bernoulli", "membership", "neighbors"]
MODELS: tuple[Model, ...] = get_args(Model)
PriorName: TypeAlias = Literal["uniform", "jeffreys", "none"]
PRIORS = dict(zip(get_args(PriorName), [(1.0, 1.0), (0.5, 0.5), (0.0, 0.0)], strict=True))
PairKind: TypeAlias = Literal["all", "across", "within"]
PAIRS: tuple[PairKind, ...] = get_args(PairKind)
ValueKind: TypeAlias = Literal["links", "ratings", "counts"]
VALUES: tuple[ValueKind, ...] = get_args(ValueKind)
MAX_DIMENSIONS = 1000
MIN_SCALE, MAX_SCALE = 0.001, 1000

SPARSE_DENSITY = 0.15
SMALL_CELLS = 2000

Prior: TypeAlias = PriorName | tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The keyword options of `bifold`, which describes them."""

    model: Model = "auto"
    prior: Prior = "uniform"
    dimensions: int = 2
    pairs: PairKind = "all"
    values: ValueKind = "links"
    alpha_row: float = 1.0
    alpha_column: float = 1.0
    alpha_cross: float = 1.0
    beta: float = 0.0
    exact: bool | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        check_choice("model", self.model, MODELS)
        check_choice("pairs", self.pairs, PAIRS)
        check_choice("values", self.values, VALUES)
        check_whole("dimensions", self.dimensions, 1, MAX_DIMENSIONS)
        check_whole("seed", self.seed, 0)
        for name in ("alpha_row", "alpha_column", "alpha_cross"):
            check_number(name, getattr(self, name), MIN_SCALE, MAX_SCALE)
        check_number("beta", self.beta, 0, MAX_SCALE)
        if self.exact is not None and not isinstance(self.exact, bool):
            raise InputError(f"exact cannot be {self.exact!r}. Give True, False or None.")
        if isinstance(self.prior, tuple | list) and len(self.prior) == 2:
            for number in self.prior:
                check_number("A number of the Beta prior", number, MIN_SCALE, MAX_SCALE)
        elif not isinstance(self.prior, str) or self.prior not in PRIORS:
            raise InputError(
                f"prior cannot be {self.prior!r}. Choose one of {', '.join(PRIORS)}, "
                "or give the two numbers of a Beta prior."
            )
        if self.model == "neighbors":
            self._check_neighbors()

    def _check_neighbors(self) -> None:
        if self.dimensions > 3:
            raise InputError(
                "The neighbors model has at most 3 dimensions. Ask for fewer, or use another model."
            )
        for name in ("pairs", "alpha_row", "alpha_column", "alpha_cross", "beta", "exact"):
            if getattr(self, name) != getattr(Settings, name):
                raise InputError(f"The neighbors model takes no {name}. Leave it out, or use another model.")

    @property
    def pseudo_counts(self) -> tuple[float, float]:
        """The disagreements and the agreements that the prior adds to every pair."""
        if self.model != "bernoulli":
            return 0.0, 0.0
        differ, agree = PRIORS[self.prior] if isinstance(self.prior, str) else self.prior
        return float(differ), float(agree)


def resolve_settings(dataset: Dataset, settings: Settings) -> tuple[Settings, str]:
    """Return the settings with "auto" replaced by a model, and the reason for it (else "").

    Raises InputError if the table cannot be mapped with them.
    """
    _require_links(dataset)
    reason = ""
    if settings.model == "auto":
        model, reason = choose_model(dataset, settings)
        settings = replace(settings, model=model)
    weights = dataset.biadjacency.data
    flat = settings.values == "links" or weights.min() == weights.max()
    if settings.model == "membership" and settings.pairs == "across" and flat:
        raise InputError(
            "Membership ignores blanks, so with pairs across only nothing holds the nodes apart. "
            "Choose the Hamming or Bernoulli model, or use all pairs."
        )
    return settings, reason


def choose_model(dataset: Dataset, settings: Settings) -> tuple[Model, str]:
    """Return the model that suits the table's density, size and missing cells, and the reason in words."""
    known = known_cells(dataset)
    density = dataset.biadjacency.nnz / max(known, 1)
    share = f"{density:.0%}" if density >= 0.01 else "under 1%"
    if density < SPARSE_DENSITY and settings.pairs != "across":
        return "membership", f"links fill {share} of the table, so a blank says little"
    if density < SPARSE_DENSITY:
        return "hamming", "a map of pairs across only needs the blanks to hold nodes apart"
    if settings.values != "links":
        return "hamming", f"the cells hold {settings.values} and fill {share} of the table"
    if dataset.missing.nnz:
        return "bernoulli", f"links fill {share} of the table and some cells are unknown, as in votes"
    if known > SMALL_CELLS:
        return "bernoulli", f"links fill {share} of a large table, so a blank reads as a no"
    return "hamming", f"the table is small and complete, and links fill {share} of it"


def known_cells(dataset: Dataset) -> int:
    """Count the cells that are not missing."""
    return dataset.shape[0] * dataset.shape[1] - int(dataset.missing.nnz)


def _require_links(dataset: Dataset) -> None:
    if not known_cells(dataset):
        raise InputError("No cell of the table is known, so there is nothing to map. Use data with links.")
    if not dataset.biadjacency.nnz:
        raise InputError("The table has no links, so there is nothing to map. Use data with links.")
