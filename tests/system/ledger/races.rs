//! A day ends, or a period closes, while entries are on their way into it.

use serde_json::json;

use super::{dates, paid_in_february};
use crate::harness::{Book, Engine, Moments, Server};

on_each_database! {
    async fn no_payment_gets_into_a_period_after_it_has_closed(book) {
        paid_in_february(book);
        let (server, mut signed) = (Server::start(book, "").await, Vec::new());
        for day in 21..=29 {
            let (day, as_of) = (format!("2024-02-{day}"), format!("/api/v1/reports/trial-balance?asOf=2024-02-{day}"));
            let pay = async |loan| {
                let payment = json!({"transactionDate": day, "transactionAmount": 1});
                for _ in 0..2 {
                    server.post(&format!("/loans/{loan}/transactions?command=repayment"), payment.clone()).await.is(200);
                }
            };
            let close = async {
                server.create("/glclosures", json!({"closingDate": day})).await;
                server.get(&as_of).await
            };
            let (.., balance) = tokio::join!(pay(1), pay(2), pay(3), close);
            signed.push((as_of, balance));
        }
        for (as_of, balance) in signed {
            assert_eq!(server.get(&as_of).await, balance);
        }
        book.ok("verify");
    }

    /// SQLite has one writer at a time, so there the night can only be held before it begins to write.
    async fn a_night_that_is_overtaken_posts_under_the_new_days(book) {
        paid_in_february(book);
        book.refuse_postings("NEW.loan_id > 0").await;
        book.run("close --nights 1").exits(3);
        book.accept_rows().await;
        book.ok("inline 3");
        let (moments, moment) = (Moments::new(), if book.engine == Engine::Sqlite { "before-chunk" } else { "writing-chunk" });
        moments.arm(moment);
        let night = book.start(&format!("{} close", moments.variable()));
        moments.catch(moment, &[&night]).await;

        book.ok("period close 2024-03-01");
        book.ok("date set 2024-03-03");
        let past = || ["trial-balance --as-of 2024-03-01", "journal --booked 2024-03-02"].map(|report| book.json(&format!("report {report}")));
        let before = past();
        moments.wake(&night);
        night.wait().exits(0);
        assert_eq!(past(), before);
        assert_eq!(dates(&book.json("report journal --booked 2024-03-03"), |_| true), [["2024-03-02", "2024-03-01", "2024-03-03"]]);
        book.ok("verify");
    }
}
