models:
  - name: fertility_by_trend
    description: Fertility rates on each age's own log trend, as in INE's editions of 2012 to 2016.
