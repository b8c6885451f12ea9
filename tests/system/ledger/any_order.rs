//! Whatever happens in whatever order, the past stays as it was. `DAYEND_TEST_SEED` chooses what happens.

use std::collections::BTreeMap;

use dayend_loans::BusinessDate;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde_json::{Value, json};

use super::{ACCOUNT, DAY_AND_ACCOUNT, list, sums};
use crate::faults::setting;
use crate::harness::{Book, Server};

const LOANS: u32 = 8;
const STEPS: u32 = 90;

struct Lender<'a> {
    book: &'a Book,
    server: Server,
    random: ChaCha8Rng,
    today: BusinessDate,
    payments: Vec<(u32, i64)>,
    /// Each past day's lines, as they were when it ended.
    exports: BTreeMap<BusinessDate, Vec<Value>>,
    /// Each closed period's last day, with its figures as they were when it closed.
    signed: Vec<(BusinessDate, [Value; 3])>,
    /// The reports on the book, as they were taken when each day had been closed.
    taken: BTreeMap<BusinessDate, [Value; 2]>,
}

impl Lender<'_> {
    fn below(&mut self, limit: u32) -> u32 {
        self.random.next_u32() % limit
    }

    fn lately(&mut self, days: u32) -> BusinessDate {
        self.today - self.below(days).cast_signed()
    }

    async fn report(&self, name: &str) -> Value {
        self.server.get(&format!("/api/v1/reports/{name}")).await
    }

    async fn booked(&self, day: BusinessDate) -> Vec<Value> {
        let page = self.report(&format!("journal?booked={day}")).await;
        assert!(page["next"].is_null());
        list(&page["lines"]).to_vec()
    }

    async fn figures(&self, last: BusinessDate) -> [Value; 3] {
        let balance = self.report(&format!("trial-balance?asOf={last}&from={}", last - 10)).await;
        let on_the_book =
            if self.taken.contains_key(&last) { json!(self.standing(Some(last)).await) } else { json!([]) };
        [balance, self.report(&format!("journal-summary?to={last}")).await, on_the_book]
    }

    async fn standing(&self, day: Option<BusinessDate>) -> [Value; 2] {
        let query = day.map(|day| format!("?asOf={day}")).unwrap_or_default();
        let mut aging = self.report(&format!("aging{query}")).await;
        aging.as_array_mut().unwrap().iter_mut().for_each(|line| line["asOf"] = Value::Null);
        [self.report(&format!("portfolio{query}")).await, aging]
    }

    async fn close(&mut self) {
        self.server.post("/api/v1/close", json!({})).await.is(200);
        if !self.taken.contains_key(&(self.today - 1)) {
            self.taken.insert(self.today - 1, self.standing(None).await);
        }
        assert_eq!(self.server.get("/api/v1/verification").await["ok"], true);
    }

    /// The rules refuse some of what is drawn. Returns the id of what they take.
    async fn ask(&self, path: &str, body: Value) -> Option<i64> {
        let reply = self.server.post(path, body).await;
        assert!([200, 400, 403].contains(&reply.status), "{path}: {}", reply.json);
        reply.json["resourceId"].as_i64()
    }

    async fn act(&mut self) {
        let loan = 1 + self.below(LOANS);
        match self.below(20) {
            0..=3 => {
                self.exports.insert(self.today, self.booked(self.today).await);
                self.today = self.today + 1;
                self.server.set_date(&self.today.to_string()).await;
            }
            4..=6 => self.close().await,
            7..=11 => {
                let payment = json!({"transactionDate": self.lately(20), "transactionAmount": 1 + self.below(200)});
                let paid = self.ask(&format!("/loans/{loan}/transactions?command=repayment"), payment).await;
                self.payments.extend(paid.map(|id| (loan, id)));
            }
            12..=13 if !self.payments.is_empty() => {
                let chosen = self.below(self.payments.len() as u32);
                let (loan, id) = self.payments.swap_remove(chosen as usize);
                self.ask(&format!("/loans/{loan}/transactions/{id}"), json!({"transactionAmount": 0})).await;
            }
            14..=15 => {
                let (from, rate) = (self.lately(20), 1 + self.below(20));
                let ran = self.book.run(&format!("loan reschedule {loan} --from {from} --rate {rate}"));
                assert!(matches!(ran.code, Some(0 | 1)), "{ran:?}");
            }
            16..=18 => {
                let last = self.lately(6);
                if self.ask("/glclosures", json!({"closingDate": last})).await.is_some() {
                    self.signed.push((last, self.figures(last).await));
                }
            }
            _ if self.signed.len() > 1 => {
                self.check_the_past().await;
                self.book.ok("period reopen");
                self.signed.pop();
            }
            _ => {}
        }
    }

    async fn check_the_past(&self) {
        for (day, lines) in &self.exports {
            assert_eq!(&self.booked(*day).await, lines, "booked on {day}");
        }
        for (day, reports) in &self.taken {
            assert_eq!(&self.standing(Some(*day)).await, reports, "as of {day}");
        }
        for (last, figures) in &self.signed {
            assert_eq!(&self.figures(*last).await, figures, "closed through {last}");
        }
    }
}

on_each_database! {
    async fn no_past_export_and_no_closed_period_changes_and_the_exports_are_the_trial_balance(book) {
        let row = |id| format!("L{id},{id}000,{id},12,2024-01-{id:02}\n");
        let loans = String::from_iter((1..=LOANS).map(row));
        book.import("loans", format!("external_id,principal,annual_rate,repayments,disbursed_on\n{loans}"), "").exits(0);
        let mut lender = Lender {
            book,
            server: Server::start(book, "").await,
            random: ChaCha8Rng::seed_from_u64(setting("DAYEND_TEST_SEED", 1) + book.engine as u64),
            today: "2024-03-01".parse().unwrap(),
            payments: Vec::new(),
            exports: BTreeMap::new(),
            signed: Vec::new(),
            taken: BTreeMap::new(),
        };
        for _ in 0..STEPS {
            lender.act().await;
        }
        lender.check_the_past().await;

        lender.exports.insert(lender.today, lender.booked(lender.today).await);
        for (day, lines) in &lender.exports {
            let summary = lender.report(&format!("journal-summary?booked={day}")).await;
            assert_eq!(sums(list(&summary), DAY_AND_ACCOUNT), sums(lines, DAY_AND_ACCOUNT), "booked on {day}");
        }
        let all = || lender.exports.values().flatten();
        assert_eq!(sums(all(), ACCOUNT), sums(list(&book.trial_balance()), ACCOUNT));
        assert!(all().any(|line| line["reversal"] == true && line["date"] != line["valueDate"]), "nothing met a closed period");
        assert!(book.count("dayend_reschedule").await > 0 && lender.taken.len() > 3);
        book.ok("verify --all");
    }
}
