/** How each work is cited, and how it is listed. */
const WORKS = {
  "Abbaspour et al., 2004":
    "Abbaspour, K. C., Johnson, C. A. and van Genuchten, M. Th. (2004). Estimating uncertain flow and transport parameters using a sequential uncertainty fitting procedure. Vadose Zone Journal 3(4), 1340–1352.",
  "Abbaspour et al., 2007":
    "Abbaspour, K. C., Yang, J., Maximov, I., Siber, R., Bogner, K., Mieleitner, J., Zobrist, J. and Srinivasan, R. (2007). Modelling hydrology and water quality in the pre-alpine/alpine Thur watershed using SWAT. Journal of Hydrology 333, 413–430.",
  "Arnold et al., 1998":
    "Arnold, J. G., Srinivasan, R., Muttiah, R. S. and Williams, J. R. (1998). Large area hydrologic modeling and assessment part I: model development. Journal of the American Water Resources Association 34(1), 73–89.",
  "Asadzadeh and Tolson, 2013":
    "Asadzadeh, M. and Tolson, B. (2013). Pareto archived dynamically dimensioned search with hypervolume-based selection for multi-objective optimization. Engineering Optimization 45(12), 1489–1509.",
  "Beven and Binley, 1992":
    "Beven, K. and Binley, A. (1992). The future of distributed models: model calibration and uncertainty prediction. Hydrological Processes 6(3), 279–298.",
  "Bieger et al., 2017":
    "Bieger, K., Arnold, J. G., Rathjens, H., White, M. J., Bosch, D. D., Allen, P. M., Volk, M. and Srinivasan, R. (2017). Introduction to SWAT+, a completely restructured version of the Soil and Water Assessment Tool. Journal of the American Water Resources Association 53(1), 115–130.",
  "Campolongo et al., 2007":
    "Campolongo, F., Cariboni, J. and Saltelli, A. (2007). An effective screening design for sensitivity analysis of large models. Environmental Modelling & Software 22(10), 1509–1518.",
  "Cartis et al., 2019":
    "Cartis, C., Fiala, J., Marteau, B. and Roberts, L. (2019). Improving the flexibility and robustness of model-based derivative-free optimization solvers. ACM Transactions on Mathematical Software 45(3), 32.",
  "Chen and Oliver, 2013":
    "Chen, Y. and Oliver, D. S. (2013). Levenberg–Marquardt forms of the iterative ensemble smoother for efficient history matching and uncertainty quantification. Computational Geosciences 17(4), 689–703.",
  "Duan et al., 1992":
    "Duan, Q., Sorooshian, S. and Gupta, V. (1992). Effective and efficient global optimization for conceptual rainfall-runoff models. Water Resources Research 28(4), 1015–1031.",
  "Gelman et al., 2013":
    "Gelman, A., Carlin, J. B., Stern, H. S., Dunson, D. B., Vehtari, A. and Rubin, D. B. (2013). Bayesian Data Analysis, 3rd edition. CRC Press, Boca Raton.",
  "Gneiting and Raftery, 2007":
    "Gneiting, T. and Raftery, A. E. (2007). Strictly proper scoring rules, prediction, and estimation. Journal of the American Statistical Association 102(477), 359–378.",
  "Gupta et al., 2009":
    "Gupta, H. V., Kling, H., Yilmaz, K. K. and Martinez, G. F. (2009). Decomposition of the mean squared error and NSE performance criteria: implications for improving hydrological modelling. Journal of Hydrology 377, 80–91.",
  "Haario et al., 2001":
    "Haario, H., Saksman, E. and Tamminen, J. (2001). An adaptive Metropolis algorithm. Bernoulli 7(2), 223–242.",
  "Hastings, 1970":
    "Hastings, W. K. (1970). Monte Carlo sampling methods using Markov chains and their applications. Biometrika 57(1), 97–109.",
  "Jansen, 1999":
    "Jansen, M. J. W. (1999). Analysis of variance designs for model output. Computer Physics Communications 117, 35–43.",
  "Kennedy and Eberhart, 1995":
    "Kennedy, J. and Eberhart, R. (1995). Particle swarm optimization. Proceedings of the IEEE International Conference on Neural Networks 4, 1942–1948.",
  "Kling et al., 2012":
    "Kling, H., Fuchs, M. and Paulin, M. (2012). Runoff conditions in the upper Danube basin under an ensemble of climate change scenarios. Journal of Hydrology 424–425, 264–277.",
  "Krause et al., 2005":
    "Krause, P., Boyle, D. P. and Bäse, F. (2005). Comparison of different efficiency criteria for hydrological model assessment. Advances in Geosciences 5, 89–97.",
  "Laloy and Vrugt, 2012":
    "Laloy, E. and Vrugt, J. A. (2012). High-dimensional posterior exploration of hydrologic models using multiple-try DREAM(ZS) and high-performance computing. Water Resources Research 48, W01526.",
  "MacKay, 1992": "MacKay, D. J. C. (1992). Bayesian interpolation. Neural Computation 4(3), 415–447.",
  "McInerney et al., 2017":
    "McInerney, D., Thyer, M., Kavetski, D., Lerat, J. and Kuczera, G. (2017). Improving probabilistic prediction of daily streamflow by identifying Pareto optimal approaches for modeling heteroscedastic residual errors. Water Resources Research 53(3), 2199–2239.",
  "McKay et al., 1979":
    "McKay, M. D., Beckman, R. J. and Conover, W. J. (1979). A comparison of three methods for selecting values of input variables in the analysis of output from a computer code. Technometrics 21(2), 239–245.",
  "Moriasi et al., 2007":
    "Moriasi, D. N., Arnold, J. G., Van Liew, M. W., Bingner, R. L., Harmel, R. D. and Veith, T. L. (2007). Model evaluation guidelines for systematic quantification of accuracy in watershed simulations. Transactions of the ASABE 50(3), 885–900.",
  "Moriasi et al., 2015":
    "Moriasi, D. N., Gitau, M. W., Pai, N. and Daggupati, P. (2015). Hydrologic and water quality models: performance measures and evaluation criteria. Transactions of the ASABE 58(6), 1763–1785.",
  "Morris, 1991":
    "Morris, M. D. (1991). Factorial sampling plans for preliminary computational experiments. Technometrics 33(2), 161–174.",
  "Nash and Sutcliffe, 1970":
    "Nash, J. E. and Sutcliffe, J. V. (1970). River flow forecasting through conceptual models part I: a discussion of principles. Journal of Hydrology 10(3), 282–290.",
  "Saltelli et al., 2010":
    "Saltelli, A., Annoni, P., Azzini, I., Campolongo, F., Ratto, M. and Tarantola, S. (2010). Variance based sensitivity analysis of model output. Design and estimator for the total sensitivity index. Computer Physics Communications 181(2), 259–270.",
  "Shi and Eberhart, 1998":
    "Shi, Y. and Eberhart, R. (1998). A modified particle swarm optimizer. Proceedings of the IEEE International Conference on Evolutionary Computation, 69–73.",
  "ter Braak and Vrugt, 2008":
    "ter Braak, C. J. F. and Vrugt, J. A. (2008). Differential Evolution Markov Chain with snooker updater and fewer chains. Statistics and Computing 18(4), 435–446.",
  "Tolson and Shoemaker, 2007":
    "Tolson, B. A. and Shoemaker, C. A. (2007). Dynamically dimensioned search algorithm for computationally efficient watershed model calibration. Water Resources Research 43, W01413.",
  "van Griensven and Meixner, 2006":
    "van Griensven, A. and Meixner, T. (2006). Methods to quantify and identify the sources of uncertainty for river basin water quality models. Water Science and Technology 53(1), 51–59.",
  "Yang et al., 2007":
    "Yang, J., Reichert, P., Abbaspour, K. C. and Yang, H. (2007). Hydrological modelling of the Chaohe Basin in China: statistical model formulation and Bayesian inference. Journal of Hydrology 340, 167–182.",
} as const;

export type Work = keyof typeof WORKS;

export const cite = (...works: Work[]): string => `(${works.join("; ")})`;

/** The works that a text cites, in alphabetical order. */
export function referencesIn(text: string): string[] {
  return Object.entries(WORKS).flatMap(([work, listed]) => (text.includes(work) ? listed : []));
}
