use serde_json::json;

use super::{CHANNEL, COPY, SCRUB, SMALL, prepare_copy, rows, until_completed};
use crate::extensions::each;
use crate::harness::{Book, Moments, Server};

on_each_database! {
    async fn an_instance_runs_once_on_workers_that_lack_the_file(book) {
        prepare_copy(book, 1..=25).await;
        book.write("empty.toml", "");
        let _worker = book.start(&format!("{CHANNEL} {SMALL} worker --config empty.toml"));
        let run = format!("{CHANNEL} {SMALL} jobs run COPY");
        let first = book.json(&run);
        assert_eq!((rows(&first), &first["key"], &first["alreadyCompleted"]), ([25, 25, 0], &json!("2024-02-29"), &json!(false)));
        book.ok(&format!("{run} --param note=none --param date=2024-02-29")).says("has already completed");
        assert_eq!([book.count("batch_job_execution").await, book.count("job_run").await], [1, 1]);

        book.ok(&format!("{run} --param note=other"));
        book.ok(&format!("{run} --param date=2024-01-31"));
        assert_eq!([book.count("start_log").await, book.count("copy").await], [3, 75]);
        assert_eq!(book.count("copy WHERE as_of = '2024-02-29' AND note = 'none'").await, 25);
    }

    async fn sparse_keys_give_even_partitions_and_an_empty_table_completes(book) {
        prepare_copy(book, []).await;
        assert_eq!(rows(&book.json("jobs run COPY --param date=2024-01-01")), [0, 0, 0]);

        let keys = (1..=26).map(|number: i64| number.pow(12)).chain([i64::MIN + 1, -7, 0, i64::MAX]);
        book.sql(&keys.map(|key| format!("INSERT INTO item VALUES ({key}, 1);")).collect::<String>()).await;
        let run = book.json(&format!("{SMALL} jobs run COPY"));
        assert_eq!(each(&run["partitions"], "items"), json!([0, 10, 10, 10]));
        assert_eq!(book.count("(SELECT DISTINCT id FROM copy) AS ids").await, 30);
        assert_eq!(rows(&run), [30, 30, 0]);
    }

    async fn bad_rows_are_skipped_up_to_the_limit_over_all_partitions_and_restarts(book) {
        prepare_copy(book, 1..=30).await;
        book.sql("UPDATE item SET amount = -1 WHERE id IN (3, 14, 27)").await;
        let line = format!("{SMALL} jobs run COPY");
        for _ in 0..2 {
            book.run(&line).exits(1).says("past the skip_limit of 2");
            assert_eq!(book.json("runs show")["rows"]["skipped"], 2);
        }
        book.sql("UPDATE item SET amount = 1").await;
        book.run(&line).exits(3).says("2 rows skipped");
        let run = book.json("runs show");
        assert_eq!((rows(&run), &run["restartOf"]), ([30, 28, 2], &json!(2)));
        assert_eq!([book.count("start_log").await, book.count("copy").await], [1, 28]);
        assert_eq!(run["skippedRows"], book.json("runs skipped"));
        for row in run["skippedRows"].as_array().unwrap() {
            assert!(row["error"].as_str().unwrap().to_lowercase().contains("constraint"), "{row}");
            assert_eq!(book.count(&format!("copy WHERE id = {}", row["key"])).await, 0);
        }
        book.run("runs watch").exits(3);
        book.ok(&line).says("already completed");
    }

    async fn a_parameter_that_looks_like_sql_stays_text(book) {
        book.write("dayend.toml", SCRUB);
        book.sql("CREATE TABLE site_visit (id bigint PRIMARY KEY, visited_on date, address varchar(100));
            INSERT INTO site_visit VALUES (1, '2024-02-29', 'a'), (2, '2024-03-01', 'b')").await;
        let mask = "x'; DROP TABLE site_visit; -- :date ? $1";
        assert_eq!(rows(&book.json(&format!("jobs run SCRUB_VISITS --param \"mask={mask}\""))), [2, 1, 0]);
        assert_eq!(book.count(&format!("site_visit WHERE address IN ('{}', 'b')", mask.replace('\'', "''"))).await, 2);
    }

    async fn each_type_of_parameter_is_bound_as_that_type(book) {
        book.write("dayend.toml", r#"
            [[jobs]]
            name = "TYPES"
            [jobs.parameters]
            count = { type = "integer" }
            rate = { type = "decimal", default = 0.1 }
            since = { type = "date", default = 2024-01-31 }
            strict = { type = "boolean", default = true }
            [[jobs.steps]]
            name = "several statements"
            sql = """
                CREATE TABLE IF NOT EXISTS seen (id integer, rate decimal(9, 4), since date, strict boolean, note varchar(20));
                INSERT INTO seen VALUES (:count, :rate, :since, :strict, :tenant); -- it's :not one
                UPDATE seen SET id = id + :count WHERE id * 1 > :rate AND note <> ':x;'"""
            [[jobs.steps]]
            name = "over a table that the task has made"
            table = "seen"
            key = "id"
            sql = "UPDATE seen SET rate = rate + 1 WHERE id BETWEEN :first AND :last"
        "#);
        book.ok("jobs run TYPES --param count=21");
        let row = "id = 42 AND rate = 1.1 AND since = '2024-01-31' AND strict AND note = 'default'";
        assert_eq!(book.count(&format!("seen WHERE {row}")).await, 1);
    }

    async fn a_killed_run_keeps_its_definition_and_any_manager_recovers_it(book) {
        prepare_copy(book, 1..=25).await;
        let line = format!("{SMALL} DAYEND_CONCURRENCY=1 jobs run COPY --param note=");
        Moments::kill_at(book, &format!("{line}first"), "after-task").await;
        book.write("dayend.toml", COPY.replace("id, amount,", "id, 99,"));
        Moments::kill_at(book, &format!("{line}second"), "after-chunk").await;
        book.ok(&format!("{line}first"));
        assert_eq!(book.count("copy WHERE note = 'first' AND amount = 1").await, 25);

        book.write("dayend.toml", "");
        let _server = Server::start(book, "").await;
        until_completed(book, 2).await;
        assert_eq!([book.count("start_log").await, book.count("copy WHERE note = 'second' AND amount = 99").await], [2, 25]);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_failed_run_is_carried_on_with_its_mended_sql() {
    let book = Book::sqlite().await;
    prepare_copy(&book, 1..=8).await;
    let line = format!("{SMALL} jobs run COPY");
    book.write("dayend.toml", COPY.replace("id, amount,", "id, 4 - id,"));
    book.run(&line).exits(1).says("row 7 has failed");
    book.write("dayend.toml", COPY);
    book.run("runs restart").exits(1).says("row 7 has failed");
    book.run(&line).exits(3);
    assert_eq!(book.database.numbers("SELECT amount FROM copy ORDER BY id").await, [3, 2, 1, 0, 1, 1]);
}
