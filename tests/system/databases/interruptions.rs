use super::at;
use crate::harness::{Book, Engine, LOANS, Moments, Proxy};

const SERVERS: [Engine; 2] = [Engine::Postgres, Engine::MySql];

#[tokio::test(flavor = "multi_thread")]
async fn a_close_outlasts_a_cut_at_any_of_its_requests() {
    for engine in SERVERS {
        let Some(book) = Book::on(engine).await else { continue };
        book.import("loans", LOANS, "").exits(0);
        let (proxy, url) = Proxy::before_database(&book.database.url).await;
        // Each statement takes two or more.
        let nights = (0..).step_by(2).take_while(|&request| {
            println!("{engine:?}: request {request}");
            proxy.cut_request(request);
            assert_eq!(book.json(&format!("{} DAYEND_LEASE_SECONDS=2 close --nights 1", at(&url)))["closed"], 3);
            proxy.has_cut_request()
        });
        let nights = nights.count() as i32 + 1;
        assert!(nights > 30, "{nights}");
        let expected = "2024-03-01".parse::<dayend_loans::BusinessDate>().unwrap() + nights;
        assert_eq!(book.json("date")["businessDate"], expected.to_string());
        book.ok("verify");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_frozen_import_holds_up_no_other_and_stores_nothing() {
    for engine in SERVERS {
        let Some(book) = Book::on(engine).await else { continue };
        let moments = Moments::new();
        moments.arm("importing");
        let frozen = book.start(&format!("DAYEND_LEASE_SECONDS=2 {} generate --loans 10", moments.variable()));
        moments.catch("importing", &[&frozen]).await;
        book.import("loans", LOANS, "").exits(0);
        moments.wake(&frozen);
        frozen.wait().exits(1);
        assert_eq!(book.count("loan").await, 3);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_transaction_that_is_kept_open_outlasts_its_lease() {
    for engine in SERVERS {
        let Some(book) = Book::on(engine).await else { continue };
        let lease = std::time::Duration::from_secs(2);
        let options = dayend_store::StoreOptions { connections: 2, today: "2024-03-01".parse().unwrap(), lease };
        let store = dayend_store::Store::new(&book.database.url, options).unwrap();
        store.prepare().await.unwrap();
        let (mut writer, later) = (store.begin().await.unwrap(), tokio_util::sync::CancellationToken::new());
        let busy = async {
            tokio::time::sleep(lease * 2).await;
            later.cancel();
        };
        tokio::join!(store.keep_open(&mut writer, &later), busy).0.unwrap();
        writer.commit().await.unwrap();
    }
}
