# Times one R peer and prints the median in seconds.
#   peers.R paper COMMUNITIES.csv CONFORMAL_INFERENCE_FOLDER
#   peers.R fn|pfn PROTEIN.csv
args <- commandArgs(trailingOnly = TRUE)
table <- read.csv(args[2])

if (args[1] == "paper") {
  for (file in list.files(file.path(args[3], "R"), full.names = TRUE)) source(file)
  y <- table$ViolentCrimesPerPop
  x <- as.matrix(table[names(table) != "ViolentCrimesPerPop"])
  # The paper's ridge in closed form, which is several times as fast as glmnet.
  train <- function(x, y, out = NULL) {
    centre <- colMeans(x)
    z <- sweep(x, 2, centre)
    penalty <- 0.001 * svd(x, 0, 0)$d[1]^2 * nrow(x) / sqrt(mean((y - mean(y))^2))
    w <- solve(crossprod(z) + diag(penalty * pmax(colMeans(z^2), 1e-12)), crossprod(z, y))
    list(w = w, intercept = mean(y) - sum(centre * w))
  }
  m <- 1 # Version 1.1 reads its number of tuning values before it sets it.
  work <- function() {
    conformal.pred.msplit(x[1:200, ], y[1:200], x[-(1:200), ], train, function(fit, new) fit$intercept + new %*% fit$w,
      alpha = 0.1, B = 51, rho = rep(101 / 200, 51), lambda = 1e-9, tau = 25 / 51)
  }
} else {
  suppressMessages(library(quantreg))
  x <- cbind(1, as.matrix(table[names(table) != "RMSD"]))
  work <- function() suppressWarnings(rq.fit(x, table$RMSD, tau = 0.95, method = args[1]))
}

invisible(work())
cat(median(replicate(7, system.time(work())[["elapsed"]])), "\n")
