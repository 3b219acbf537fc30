export const POLARS_VERSION = "1.44.2";

/** What `dir()` lists for Python Polars' expressions and their namespaces, without private and deprecated names. */
export const POLARS_METHODS = {
  Expr: `
    abs add agg_groups alias all and_ any append approx_n_unique arccos arccosh arcsin arcsinh arctan
    arctanh arg_max arg_min arg_sort arg_true arg_unique backward_fill bitwise_and bitwise_count_ones
    bitwise_count_zeros bitwise_leading_ones bitwise_leading_zeros bitwise_or bitwise_trailing_ones
    bitwise_trailing_zeros bitwise_xor bottom_k bottom_k_by cast cbrt ceil clip cos cosh cot count cum_count
    cum_max cum_min cum_prod cum_sum cumulative_eval cut degrees deserialize diff dot drop_nans drop_nulls
    entropy eq eq_missing ewm_mean ewm_mean_by ewm_std ewm_sum ewm_sum_by ewm_var exclude exp explode
    extend_constant fill_nan fill_null filter first floor floordiv forward_fill from_json gather
    gather_every ge get gt has_nulls hash head hist implode index_of inspect interpolate interpolate_by
    is_between is_close is_duplicated is_empty is_finite is_first_distinct is_in is_infinite
    is_last_distinct is_nan is_not_nan is_not_null is_null is_sorted is_unique item kurtosis last le len
    limit log log10 log1p lower_bound lt map_batches map_elements max max_by mean median min min_by mod mode
    mul n_unique nan_max nan_min ne ne_missing neg not_ null_count or_ over pct_change peak_max peak_min
    pipe pow product qcut quantile radians rank reinterpret repeat_by replace replace_strict reshape reverse
    rle rle_id rolling rolling_kurtosis rolling_map rolling_max rolling_max_by rolling_mean rolling_mean_by
    rolling_median rolling_median_by rolling_min rolling_min_by rolling_quantile rolling_quantile_by
    rolling_rank rolling_rank_by rolling_skew rolling_std rolling_std_by rolling_sum rolling_sum_by
    rolling_var rolling_var_by round round_sig_figs sample search_sorted set_sorted shift shuffle sign sin
    sinh skew slice sort sort_by sqrt std sub sum tail tan tanh to_physical top_k top_k_by truediv truncate
    unique unique_counts upper_bound value_counts var xor`,
  str: `
    contains contains_any count_matches decode encode ends_with escape_regex extract extract_all
    extract_groups extract_many find find_many head join json_decode json_path_match len_bytes len_chars
    normalize pad_end pad_start replace replace_all replace_many reverse slice split split_exact splitn
    starts_with strip_chars strip_chars_end strip_chars_start strip_prefix strip_suffix strptime tail
    to_date to_datetime to_decimal to_integer to_lowercase to_time to_titlecase to_uppercase zfill`,
  dt: `
    add_business_days base_utc_offset cast_time_unit century combine convert_time_zone date day
    days_in_month dst_offset epoch hour is_business_day is_leap_year iso_year microsecond millennium
    millisecond minute month month_end month_start nanosecond offset_by ordinal_day quarter replace
    replace_time_zone round second strftime time timestamp to_string total_days total_hours
    total_microseconds total_milliseconds total_minutes total_nanoseconds total_seconds truncate week
    weekday year`,
  list: `
    agg all any arg_max arg_min concat contains count_matches diff drop_nulls eval explode filter first
    gather gather_every get head item join last len max mean median min n_unique reverse sample
    set_difference set_intersection set_symmetric_difference set_union shift slice sort std sum tail
    to_array to_struct unique var`,
  struct: `
    drop field json_encode rename_fields unnest with_fields`,
  name: `
    keep map map_fields prefix prefix_fields replace suffix suffix_fields to_lowercase to_uppercase`,
};
