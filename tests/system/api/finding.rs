//! Searching loans, and reports as files.

use rust_decimal::Decimal;
use serde_json::Value;

use crate::harness::{Book, LOANS, Server};

fn ids(page: &Value) -> Vec<i64> {
    page["loans"].as_array().unwrap().iter().map(|loan| loan["id"].as_i64().unwrap()).collect()
}

on_each_database! {
    async fn a_loan_is_found_by_any_part_of_its_names(book) {
        book.import("loans", format!("{LOANS}100%_2,Özil Ünal,500,5,3,2024-02-29,EUR\nB-3,,500,5,3,2024-02-29,EUR\n"), "").exits(0);
        book.ok("close");
        let server = Server::start(book, "").await;
        for (query, found) in [
            ("search=m%C3%9CLLER", &[1][..]),
            ("search=%C3%B6zil+%C3%BCnal", &[4]),
            ("search=a-", &[1, 2, 3]),
            ("search=%25_", &[4]),
            ("search=4", &[4]),
            ("search=3", &[3, 5]),
            ("search=5&status=closed", &[]),
            ("search=%27+OR+1%3D1+--", &[]),
            ("overdue=true", &[1, 3]),
            ("tag=none", &[]),
        ] {
            assert_eq!(ids(&server.get(&format!("/api/v1/loans?{query}")).await), found, "{query}");
        }
        let first = server.get("/api/v1/loans?search=1&limit=1").await;
        assert_eq!((ids(&first), &first["next"]), (vec![1, 4], &Value::Null));
        let (first, last) = (server.get("/api/v1/loans?limit=3").await, server.get("/api/v1/loans?limit=3&after=3").await);
        assert_eq!((first["next"].as_i64(), ids(&last), &last["next"]), (Some(3), vec![4, 5], &Value::Null));
    }

    async fn a_days_income_is_what_its_night_has_accrued(book) {
        book.import("loans", LOANS, "").exits(0);
        book.ok("close");
        let night = book.json("close --nights 1");
        let accrual = night["steps"].as_array().unwrap().iter().find(|step| step["name"] == "ADD_PERIODIC_ACCRUAL_ENTRIES").unwrap();
        let (last, both) = (book.json("report income --days 1"), book.json("report income"));
        assert_eq!((last.as_array().unwrap().len(), &last[0]["amount"], &last[0]["date"]), (1, &accrual["amounts"]["EUR"], &night["date"]));
        let amount = |value: &Value| value.to_string().parse::<Decimal>().unwrap();
        let sum: Decimal = both.as_array().unwrap().iter().map(|line| amount(&line["amount"])).sum();
        assert_eq!(sum, amount(&book.json("report portfolio")[0]["interestAccrued"]));
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_download_is_the_file_that_the_command_prints() {
    let book = Book::sqlite().await;
    book.ok("generate --loans 3000");
    book.ok("close");
    let server = Server::start(&book, "").await;
    for report in ["portfolio", "trial-balance", "aging", "income", "journal"] {
        let file =
            server.with("Accept", "text/csv").send("GET", &format!("/api/v1/reports/{report}"), "").await.is(200);
        assert_eq!(file.text, book.ok(&format!("report {report} --csv")).stdout, "{report}");
        assert!(report != "journal" || file.text.lines().count() > 5_001, "the journal fits one page");
    }
    let clerk = server.user("clerk", &["READ_LOAN"]).await;
    assert_eq!(clerk.with("Accept", "text/csv").status_of("/api/v1/reports/journal").await, 403);
}
