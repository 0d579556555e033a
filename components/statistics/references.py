"""The sources of the measures and null models."""

REFERENCES = (
    "Almeida-Neto, M., Guimarães, P., Guimarães, P. R., Loyola, R. D. and Ulrich, W. (2008). A consistent metric "
    "for nestedness analysis in ecological systems: reconciling concept and measurement. Oikos 117, 1227–1239.",
    "Almeida-Neto, M. and Ulrich, W. (2011). A straightforward computational approach for measuring nestedness "
    "using quantitative matrices. Environmental Modelling & Software 26, 173–178.",
    "Barber, M. J. (2007). Modularity and community detection in bipartite networks. Physical Review E 76, 066102.",
    "Bascompte, J., Jordano, P. and Olesen, J. M. (2006). Asymmetric coevolutionary networks facilitate "
    "biodiversity maintenance. Science 312, 431–433.",
    "Bersier, L.-F., Banašek-Richter, C. and Cattin, M.-F. (2002). Quantitative descriptors of food-web matrices. "
    "Ecology 83, 2394–2407.",
    "Blüthgen, N., Menzel, F. and Blüthgen, N. (2006). Measuring specialization in species interaction networks. "
    "BMC Ecology 6, 9.",
    "Borgatti, S. P. and Halgin, D. S. (2011). Analyzing affiliation networks. In The SAGE Handbook of Social "
    "Network Analysis, 417–433. Sage.",
    "Burgos, E. et al. (2007). Why nestedness in mutualistic networks? Journal of Theoretical Biology 249, 307–313.",
    "Chacoff, N. P. et al. (2012). Evaluating sampling completeness in a desert plant–pollinator network. "
    "Journal of Animal Ecology 81, 190–200.",
    "Dormann, C. F., Fründ, J., Blüthgen, N. and Gruber, B. (2009). Indices, graphs and null models: analyzing "
    "bipartite ecological networks. The Open Ecology Journal 2, 7–24.",
    "Dormann, C. F. and Strauss, R. (2014). A method for detecting modules in quantitative bipartite networks. "
    "Methods in Ecology and Evolution 5, 90–98.",
    "Hurlbert, S. H. (1971). The nonconcept of species diversity: a critique and alternative parameters. "
    "Ecology 52, 577–586.",
    "Memmott, J., Waser, N. M. and Price, M. V. (2004). Tolerance of pollination networks to species extinctions. "
    "Proceedings of the Royal Society B 271, 2605–2611.",
    "Olesen, J. M., Bascompte, J., Dupont, Y. L. and Jordano, P. (2007). The modularity of pollination networks. "
    "PNAS 104, 19891–19896.",
    "Patefield, W. M. (1981). Algorithm AS 159: an efficient method of generating random R × C tables with given "
    "row and column totals. Applied Statistics 30, 91–97.",
    "Strona, G., Nappo, D., Boccacci, F., Fattorini, S. and San-Miguel-Ayanz, J. (2014). A fast and unbiased "
    "procedure to randomize ecological binary matrices with fixed row and column totals. "
    "Nature Communications 5, 4114.",
    "Traag, V. A., Waltman, L. and van Eck, N. J. (2019). From Louvain to Leiden: guaranteeing well-connected "
    "communities. Scientific Reports 9, 5233.",
    "Vázquez, D. P. et al. (2007). Species abundance and asymmetric interaction strength in ecological networks. "
    "Oikos 116, 1120–1127.",
)
