//! What is wrong with a job is named before any of it runs.

use super::{COPY, prepare_copy};
use crate::harness::Book;

async fn has_stored_nothing(book: &Book) -> bool {
    book.count("batch_job_instance").await + book.count("job_run").await + book.count("start_log").await == 0
}

on_each_database! {
    async fn a_wrong_key_statement_or_parameter(book) {
        prepare_copy(book, 1..=3).await;
        book.sql("CREATE TABLE odd (id integer, name varchar(9), share decimal(9, 2), gap integer);
            INSERT INTO odd VALUES (1, 'a', 1, 1), (2, 'b', 1.5, NULL)").await;
        let keyed = |table: &str, key: &str| format!("table = \"{table}\"\nkey = \"{key}\"");
        for (right, wrong, cause) in [
            (keyed("item", "id"), keyed("item", "number"), "the key number of the table item is missing"),
            (keyed("item", "id"), keyed("item", "amount"), "the key amount of the table item is not unique"),
            (keyed("item", "id"), keyed("items", "id"), "cannot read the table items"),
            (keyed("item", "id"), keyed("odd", "name"), "the key name of the table odd must hold whole numbers"),
            (keyed("item", "id"), keyed("odd", "share"), "the key share of the table odd must hold whole numbers"),
            (keyed("item", "id"), keyed("odd", "gap"), "the key gap of the table odd is NULL in 1 rows"),
            ("FROM item".into(), "FROM FROM item".into(), "step \"copy\": the database refuses its sql"),
            ("INSERT INTO copy".into(), "INSRET INTO copy".into(), "step \"copy\": the database refuses its sql"),
            ("INTO copy".into(), "INTO copies".into(), "copies"),
            (":note FROM".into(), ":remark FROM".into(), "has :remark, and the job has no such parameter"),
            ("BETWEEN :first AND".into(), "<=".into(), "from :first to :last"),
            ("VALUES (:date)".into(), "VALUES (:first)".into(), "only a step with a table and a key"),
            ("VALUES (:date)".into(), "VALUES (:date); COMMIT".into(), "take BEGIN, COMMIT and ROLLBACK out"),
        ] {
            book.write("dayend.toml", COPY.replace(&right, &wrong));
            book.run("jobs run COPY").exits(1).says(cause);
        }
        // That a table may yet be made excuses no syntax.
        let making = COPY.replace("VALUES (:date)", "VALUES (:date); CREATE TABLE later (id integer)");
        for (right, wrong) in [("FROM item", "FROM FROM item"), ("(id integer)", "(id integer")] {
            book.write("dayend.toml", making.replace(right, wrong));
            book.run("jobs run COPY").exits(1).says("the database refuses its sql");
        }
        book.write("dayend.toml", COPY);
        book.run("jobs run COPY --param colour=red").exits(1).says("no parameter \"colour\"");
        book.run("jobs run COPY --param date=today").exits(1).says("the parameter date must be a date");
        book.run("jobs run COPY --param note").exits(2).says("KEY=VALUE");
        book.run("jobs run LA_ECOB --param date=2024-01-01").exits(1).says("takes no parameter");
        assert!(has_stored_nothing(book).await);

        book.write("dayend.toml", COPY.replace(&keyed("item", "id"), &keyed("odd", "id")));
        book.ok("jobs run COPY");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_wrong_definition_in_the_file() {
    let book = Book::sqlite().await;
    for (right, wrong, cause) in [
        ("skip_limit", "skiplimt", "the step \"copy\" of the job \"COPY\" has the key \"skiplimt\""),
        (
            "skip_limit = 2",
            "skip_limit = -2",
            "skip_limit of the step \"copy\" of the job \"COPY\" must be a whole number",
        ),
        ("key = \"id\"", "", "needs both a table and a key"),
        ("name = \"copy\"", "name = \"start\"", "two steps named \"start\""),
        ("name = \"copy\"", "", "step 2 of the job \"COPY\" has no name"),
        ("\"text\"", "\"float\"", "must be text, integer, decimal, date or boolean"),
        ("\"text\"", "\"integer\"", "\"note\" whose default must be a whole number"),
        ("note = {", "last = {", "whose name every job has already"),
        ("[[jobs]]", "[jobs]", "must start with [[jobs]]"),
        ("\"COPY\"", "\"DE_NIGHT\"", "that of a built-in job"),
        ("\"COPY\"", "\"COPY\"\nafter = \"DE_PURGE\"", "cannot follow DE_PURGE"),
        ("\"COPY\"", "\"COPY\"\ntenants = [\"acme\"]", "no such tenant"),
        (", default = \"none\" } }", " } }\nafter = \"LA_ECOB\"", "its parameter note has no default"),
    ] {
        book.write("dayend.toml", COPY.replace(right, wrong));
        book.run("jobs").exits(1).says(cause);
    }
    book.write("dayend.toml", COPY.repeat(2));
    book.run("jobs").exits(1).says("two jobs are named COPY");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_job_is_only_for_the_tenants_that_it_names() {
    let book = Book::sqlite().await;
    let job = COPY.replace("\"COPY\"", "\"COPY\"\ntenants = [\"acme\"]");
    book.write("dayend.toml", format!("[tenants.acme]\ndatabase_url = 'sqlite://acme.db'\n{job}"));
    book.ok("jobs --tenant acme").says("COPY");
    book.run("jobs run COPY").exits(1).says("there is no job \"COPY\"");
}
