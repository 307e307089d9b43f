-- What a projection may reach without a warning: more than any country has had of late, or has in the
-- UN's medium variant. An area that starts near or over the `highest`, as the Gulf states do in their
-- sex ratio, may go `leeway` beyond its start, up to `utmost`. Of a series' failing measures, the first is told.
select * from (
    values
    (1, 'e0_male', 'life_expectancy', 45, 100, 0, 0, 1, 'men''s life expectancy (e0)'),
    (2, 'e0_female', 'life_expectancy', 45, 102, 0, 0, 1, 'women''s life expectancy (e0)'),
    (3, 'e0_fall', 'life_expectancy', null, 3, 0, 0, 1, 'the fall in life expectancy (e0) since the start'),
    (4, 'e0_pace', 'life_expectancy', null, 0.7, 0, 0, 2, 'the mean yearly gain in life expectancy (e0)'),
    (5, 'e0_gap', 'life_expectancy', -3, 15, 0, 0, 1, 'women''s lead over men in life expectancy (e0)'),
    (6, 'tfr', 'tfr', 0.5, 8, 0, 0, 2, 'total fertility (TFR)'),
    (7, 'tfr_rise', 'tfr', null, 1.5, 0, 0, 2, 'the rise in total fertility (TFR) since the start'),
    (8, 'growth', 'growth', -5, 7, 0, 0, 1, 'the percentage growth of the population'),
    (9, 'mean_growth', 'growth', -3, 4, 0, 0, 1, 'the mean yearly percentage growth since the start'),
    (10, 'sex_ratio', 'sex_ratio', 75, 130, 30, 400, 1, 'the sex ratio (men per 100 women)'),
    (11, 'sex_ratio_at_birth', 'births', 90, 125, 0, 0, 1, 'the sex ratio at birth (boys per 100 girls)'),
    (12, 'share_65_plus', 'old_ages', 0.5, 55, 20, 80, 1, 'the percentage aged 65 and over'),
    (13, 'share_80_plus', 'old_ages', null, 32, 15, 45, 1, 'the percentage aged 80 and over'),
    (14, 'centenarian_share', 'centenarians', null, 15, 0, 0, 1, 'the percentage of centenarians in those aged 80+'),
    (15, 'centenarians_fall', 'centenarians', null, 70, 0, 0, 1, 'the percentage fall in centenarians')
) as limits (priority, measure, series, lowest, highest, leeway, utmost, decimals, label)
