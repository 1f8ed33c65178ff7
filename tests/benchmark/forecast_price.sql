-- The input of forecast_price: for each host, 25 runs of 1 to 6 s, drawn from the reference run.
SELECT instance, k, variant
FROM (SELECT *, row_number() OVER (PARTITION BY json_extract(variant_definition, '$.host')
                                   ORDER BY run_id * 2654435761 % 1000003) AS place
      FROM results WHERE status = 'optimal' AND variant <> 'auto' AND seconds BETWEEN 1 AND 6)
WHERE place <= 25 ORDER BY place;
