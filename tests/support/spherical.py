"""The spherical paper's algorithm as it is printed, and tables to try it on. The benchmark uses these too."""

import zipfile

import numpy as np
import pandas as pd
from scipy import sparse

import twomode as tm


def textbook(links, seed, dimensions=2):
    """J from one random start, once it rises by less than 1e-8 of itself."""
    transposed = links.T.tocsr()
    columns = unit(np.random.default_rng(seed).normal(size=(links.shape[1], dimensions)))
    objective = -np.inf
    while True:
        rows = unit(centred(links @ centred(columns)))
        pulls = centred(transposed @ centred(rows))
        columns = unit(pulls)
        previous, objective = objective, np.sum(pulls * columns)
        if objective - previous <= 1e-8 * objective:
            return objective


def unit(vectors):
    return vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-300)


def centred(vectors):
    return vectors - vectors.mean(axis=0)


def planted(links, groups=4, seed=0):
    """Ten links a row and a hundred a column. Seven in ten stay inside the row's group."""
    random = np.random.default_rng(seed)
    shape = links // 10, links // 100 // groups * groups
    rows, columns = random.integers(shape[0], size=links), random.integers(shape[1], size=links)
    columns = np.where(random.random(links) < 0.7, columns - columns % groups + rows % groups, columns)
    return tm.Dataset.from_matrix(sparse.csr_array((np.ones(links), (rows, columns)), shape=shape).sign())


def genres_by_film(archive, years=range(10_000)):
    with zipfile.ZipFile(archive) as files:
        films = pd.read_csv(files.open("ml-latest-small/movies.csv"))
    year = films["title"].str.extract(r"\((\d{4})\)\s*$")[0].fillna("0").astype(int)
    return tm.Dataset.from_matrix(films["genres"][year.isin(years)].str.get_dummies("|").T)


def more_raters(ratings, count, seed=0):
    """A larger table with the habits and both heavy tails of a real one: each row blends two like raters."""
    random, links = np.random.default_rng(seed), ratings.sign()
    shared, degrees = (links @ links.T).toarray(), links.sum(axis=1)
    alike = np.argsort(-shared / (degrees[:, None] + degrees - shared), axis=1)[:, 1:21]
    first = random.integers(len(degrees), size=count)
    blend = links[first] + links[alike[first, random.integers(20, size=count)]]
    blend.data = 1.0 * (random.random(blend.nnz) < blend.data / 2)
    blend.eliminate_zeros()
    return tm.Dataset.from_matrix(blend)
