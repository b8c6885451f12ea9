//! What a book says of itself, and whether today's replies keep what a release's had.

use std::collections::BTreeMap;

use serde_json::Value;

use super::story::{LOANS, Told, send_events};
use super::witness::{PASSIVE, Witness};
use crate::harness::Book;

/// By the line that asks for it.
pub type Answers = BTreeMap<String, Value>;

const COMMANDS: &str = "date, report portfolio, report trial-balance, report aging, report income, \
    report journal --date 2024-02-01, loan set-aside, loan tags, loan explain 3 --date 2024-02-02, loan quote 4, \
    products, products charges, steps, steps defined, steps settings LOAN_TAGGING, datatables, datatables show scoring 2, \
    events, jobs, runs, users, policies, versions, versions show chain, versions compare chain 1 2, approvals, \
    audit, config tenant";
const ROUTES: &str = "/loans /loanproducts /charges /clients /offices /glaccounts /delinquency/ranges \
    /delinquency/buckets /codes /codes/1/codevalues /datatables /datatables/visits/1 /users /roles /businessdate \
    /configurations /jobs/LOAN_CLOSE_OF_BUSINESS/steps /loans/locked /loans/oldest-cob-closed /journalentries?loanId=6 \
    /loans/5/buydown-fees /loans/3/delinquencytags /loans/3/delinquency-actions /loans/2/charges /api/v1/tokens \
    /loans/5/transactions/external-id/returned /api/v1/delegations /api/v1/loans/2/corrections /api/v1/tags/watch";
/// Their replies depend on the clock, on the host, or on what else the release has. Only their keys count.
const PASSING_COMMANDS: &str = "status, verify, workers, migrate, runs show, jobs preview '0 0 0 * * ?', \
    policies tasks, generate --loans 3 --draft";

/// Of the book as the story left it.
pub async fn at_rest<'a>(book: &'a Book, told: &Told) -> (Answers, Witness<'a>) {
    let (mut witness, mut answers) = (Witness::of(book, PASSIVE).await, Answers::new());
    let commands = COMMANDS.split(", ").map(|command| format!("dayend {command}"));
    let routes = ROUTES.split(' ').map(|path| format!("GET {path}"));
    let loans = (1..=LOANS).map(|id| format!("GET /loans/{id}?associations=all"));
    let request = ["GET /api/v1/approvals/", "GET /audits/"].map(|path| format!("{path}{}", told.write_off));
    for line in commands.chain(routes).chain(loans).chain(request).chain(["dayend loan show 5".into()]) {
        answers.insert(line.clone(), witness.ask(&line).await);
    }
    let by_token = witness.server.anonymous().with("Authorization", &format!("Bearer {}", told.token));
    answers.insert("with the token".into(), by_token.get("/api/v1/date").await);
    answers.insert("the unsent events".into(), send_events(&mut witness).await);
    (answers, witness)
}

/// Carries on with all that was left open, has each active loan replayed, and closes five more weeks.
pub async fn later(witness: &mut Witness<'_>, told: &Told) -> Answers {
    let book = witness.book;
    let resumed = witness.ask("dayend close").await;
    let mut answers = Answers::from([("later: loans closed by the resumed run".into(), resumed["closed"].clone())]);
    let waiting = witness.ask("second: GET /makercheckers").await;
    assert!(waiting.as_array().unwrap().iter().any(|request| request["id"] == told.write_off));
    for request in waiting.as_array().unwrap() {
        witness.ask(&format!("second: POST /makercheckers/{}?command=approve {{}}", request["id"])).await;
    }
    for id in book.database.numbers("SELECT loan_id FROM loan_state WHERE status = 300 ORDER BY loan_id").await {
        witness.play(&format!("dayend loan pay {id} 1 --reference r{id}\ndayend loan reverse {id} r{id}")).await;
    }
    witness.ask("dayend close --nights 35").await;
    for id in 1..=LOANS {
        let mut loan = witness.ask(&format!("dayend loan show {id}")).await;
        loan["transactions"].take();
        loan.as_object_mut().unwrap().retain(|_, value| !value.is_null());
        answers.insert(format!("later: loan {id}"), loan);
    }
    if answers["later: loan 17"]["chargedOffOn"].is_string() && book.run("verify").code != Some(0) {
        book.run("verify").exits(1).says("undo that charge-off");
        witness.ask("dayend loan undo-charge-off 17").await;
    }
    for command in PASSING_COMMANDS.split(", ") {
        witness.ask(&format!("dayend {command}")).await;
    }
    answers
}

fn may_grow(list: &str) -> bool {
    list.ends_with(".globalConfiguration") || ["dayend jobs", "GET /jobs"].contains(&list)
}

/// The places at which `today` has lost or changed something of `released`. It may have further keys, settings, steps and jobs.
pub fn differences(path: &str, released: &Value, today: &Value) -> Vec<String> {
    match (released, today) {
        (Value::Object(fields), Value::Object(kept)) => fields
            .iter()
            .flat_map(|(name, field)| match kept.get(name) {
                Some(kept) => differences(&format!("{path}.{name}"), field, kept),
                None => vec![format!("{path}.{name} is gone")],
            })
            .collect(),
        (Value::Array(steps), Value::Array(kept)) if path.ends_with(".unusedSteps") => {
            steps.iter().filter(|step| !kept.contains(step)).map(|step| format!("{path} has lost {step}")).collect()
        }
        (Value::Array(items), Value::Array(kept))
            if items.len() == kept.len() || (items.len() < kept.len() && may_grow(path)) =>
        {
            let pairs = items.iter().zip(kept).enumerate();
            pairs.flat_map(|(index, (item, kept))| differences(&format!("{path}[{index}]"), item, kept)).collect()
        }
        _ if released == today => Vec::new(),
        _ => vec![format!("{path} was {:.200} and is {:.200}", released.to_string(), today.to_string())],
    }
}
