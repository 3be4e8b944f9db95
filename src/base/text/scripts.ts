// Ranges of UTF-16 units, for character classes. Unicode properties would take milliseconds to compile in every run.

/** The letters of Chinese and Japanese. Those past U+FFFF are known by their first unit. */
export const HAN_AND_KANA =
  '\\u2e80-\\u2fdf\\u3005-\\u3007\\u3021-\\u3029\\u3031-\\u303c\\u3040-\\u312f\\u3190-\\u31ff\\u3400-\\u9fff' +
  '\\uf900-\\ufaff\\uff66-\\uff9f\\ud840-\\ud8bf'

export const HANGUL = '\\u1100-\\u11ff\\u3130-\\u318f\\uac00-\\ud7ff'

/** Such as `，`, `。` and `「`. */
export const WIDE_PUNCTUATION =
  '\\u3001-\\u3004\\u3008-\\u3020\\u3030\\u303d\\ufe10-\\ufe19\\ufe30-\\ufe6b\\uff01-\\uff0f\\uff1a-\\uff20' +
  '\\uff3b-\\uff40\\uff5b-\\uff65'

/** Enclosed and squared signs, and the full-width forms of Latin letters, digits and currency signs. */
export const WIDE_FORMS = '\\u3200-\\u33ff\\uff10-\\uff19\\uff21-\\uff3a\\uff41-\\uff5a\\uffe0-\\uffe6'

/**
 * Punctuation that ends a bare address though no space follows: the wide marks, `«»“”„—…`, and the stops of Arabic and
 * Devanagari. Not `’`, `–` or `・`, which are in the names of many Wikipedia pages.
 */
export const ENDS_ADDRESS =
  WIDE_PUNCTUATION + '\\u00ab\\u00bb\\u201c-\\u201e\\u2014\\u2026\\u060c\\u061b\\u061f\\u06d4\\u0964\\u0965'
