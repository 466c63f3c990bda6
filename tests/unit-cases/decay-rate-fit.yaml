# A count of 4e9 and a rate of 3e-7, fitted to exact samples.
name: decay-rate-fit
variables:
  count: {start: 1e9}
  rate: {start: 1e-7}
minimize: 1e-9*sum((count*exp(-rate*1e6*k) - 4e9*exp(-0.3*k))^2 for k in 1..10)
