"""The files of statistical software: R, Stata and Orange."""
