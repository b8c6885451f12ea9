//! Filling in what a request of a batch takes from the reply to an earlier one, such as `$.loanId`.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::Value;

use crate::plumbing::Refusal;

/// Apache Fineract needs this mark before a date. Here, a date is taken as year, month and day anyway.
const DATE_MARK: &str = "$[ARRAYDATE]";

/// Nothing if the text is no reference.
fn look_up<'a>(text: &str, earlier: &'a Value) -> Result<Option<&'a Value>, Refusal> {
    let Some(path) = text.strip_prefix(DATE_MARK).unwrap_or(text).strip_prefix('$') else { return Ok(None) };
    if !path.starts_with(['.', '[']) {
        return Ok(None);
    }
    let found = earlier.pointer(&path.replace(['.', '['], "/").replace(']', "")).filter(|found| !found.is_null());
    found.map(Some).ok_or_else(|| {
        Refusal::invalid("reference", format!("names a reply that has no {}", dayend_tables::quoted(text)))
    })
}

pub fn fill_body(body: &mut Value, earlier: &Value) -> Result<(), Refusal> {
    match body {
        Value::String(text) => {
            look_up(text, earlier).map(|found| found.into_iter().for_each(|found| body.clone_from(found)))
        }
        Value::Array(items) => items.iter_mut().try_for_each(|item| fill_body(item, earlier)),
        Value::Object(fields) => fields.values_mut().try_for_each(|field| fill_body(field, earlier)),
        _ => Ok(()),
    }
}

/// A value stays one part of the path or the query, whatever it holds.
pub fn fill_url(url: &str, earlier: &Value) -> Result<String, Refusal> {
    const BORDERS: [char; 4] = ['/', '?', '&', '='];
    let fill = |piece: &str| {
        let part = piece.trim_end_matches(BORDERS);
        let Some(found) = look_up(part, earlier)? else { return Ok(piece.to_owned()) };
        let text = found.as_str().map_or_else(|| found.to_string(), str::to_owned);
        Ok(format!("{}{}", utf8_percent_encode(&text, NON_ALPHANUMERIC), &piece[part.len()..]))
    };
    url.split_inclusive(BORDERS).map(fill).collect()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_reference_is_replaced_and_other_text_stays() {
        let earlier = json!({"loanId": 7, "name": "a/b?c", "items": [{"on": [2024, 3, 1]}]});
        assert_eq!(fill_url("loans/$.loanId/x?name=$.name", &earlier).unwrap(), "loans/7/x?name=a%2Fb%3Fc");
        let mut body = json!({"loans": [{"id": "$.loanId"}], "on": "$[ARRAYDATE]$.items[0].on", "note": "$5 paid"});
        fill_body(&mut body, &earlier).unwrap();
        assert_eq!(body, json!({"loans": [{"id": 7}], "on": [2024, 3, 1], "note": "$5 paid"}));
        assert!(fill_url("clients/$.clientId", &earlier).is_err());
    }
}
