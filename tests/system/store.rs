//! What every database has to do alike.

use std::time::Duration;

use dayend_batch::{
    ChunkTransaction, Execution, ExecutionId, IdRange, JobRepository, NewExecution, Owner, PartitionId, Progress,
    Roster, Share, Start, Status, Tally,
};
use dayend_loans::{BusinessDate, Loan, LoanId, Money, TransactionKind};
use dayend_store::{CommandResult, NewCommand, Page, Scope, Selection, Store, StoreError};

use crate::harness::{Book, LOANS, wait_for};

const LEASE: Duration = Duration::from_secs(600);

fn date(text: &str) -> BusinessDate {
    text.parse().unwrap()
}

async fn read(store: &Store, id: i64) -> Loan {
    store.loans_with_history(&store.catalog().await.unwrap(), &[LoanId(id)]).await.unwrap().remove(0).loan.unwrap()
}

async fn write(store: &Store, loans: &[Loan]) -> Vec<LoanId> {
    let mut writer = store.begin().await.unwrap();
    let stale = writer.update_loans(dayend_store::ChangedLoans::of(loans, None).unwrap()).await.unwrap();
    writer.commit().await.unwrap();
    stale
}

async fn try_start(store: &Store, restart_of: Option<ExecutionId>) -> Start {
    let new = NewExecution {
        job: "JOB",
        key: "1",
        parameters: &serde_json::json!({}),
        exclusive: true,
        runs_once: false,
        restart_of,
    };
    store.start_execution(&new, &Owner::for_this_process(), LEASE).await.unwrap()
}

async fn start(store: &Store, restart_of: Option<ExecutionId>) -> Execution {
    let Start::Started(execution) = try_start(store, restart_of).await else { panic!("another execution runs") };
    execution
}

/// A running execution with two partitions.
async fn partitions(store: &Store) -> [PartitionId; 2] {
    let execution = start(store, None).await.id;
    let shares = [(1, 10), (11, 20)].map(|(first, last)| Share { ids: IdRange { first, last }, items: 10 });
    assert!(store.start_step(execution, 1, "step", &shares).await.unwrap());
    [1, 2].map(|number| PartitionId { execution, step: 1, number })
}

fn progress(checkpoint: i64, commits: i64) -> Progress {
    Progress { checkpoint, commits, tally: Tally { done: checkpoint.unsigned_abs(), ..Tally::default() } }
}

on_each_database! {
    async fn a_loan_comes_back_as_it_was_written(book) {
        book.import("loans", LOANS, "").exits(0);
        let store = book.store().await;
        let mut loan = read(&store, 1).await;
        loan.at(date("2024-03-01")).pay(TransactionKind::Repayment, date("2024-02-20"), Money::from_minor(10_000)).unwrap();
        loan.at(date("2024-03-01")).pay(TransactionKind::Repayment, date("2024-02-10"), Money::from_minor(20_000)).unwrap();
        assert_eq!(write(&store, &[loan.clone()]).await, []);

        let stored = read(&store, 1).await;
        let mut expected = loan.record().clone();
        expected.state.version += 1;
        assert_eq!(*stored.record(), expected);
        assert_eq!(store.transactions(&stored).await.unwrap()[1..], loan.changes().transactions);
        book.ok("verify");
    }

    async fn a_loan_that_changed_meanwhile_is_not_written_and_its_neighbour_is(book) {
        book.import("loans", LOANS, "").exits(0);
        let (store, today) = (book.store().await, date("2024-03-01"));
        let mut loans = [read(&store, 1).await, read(&store, 2).await];
        for loan in &mut loans {
            loan.at(today).pay(TransactionKind::Repayment, today, Money::from_minor(100)).unwrap();
        }
        assert_eq!(write(&store, &loans[..1]).await, []);
        assert_eq!(write(&store, &loans).await, [LoanId(1)]);
        assert_eq!(book.count("loan_transaction WHERE is_servicing").await, 2);
        book.ok("verify");
    }

    async fn ids_differ_by_case_and_accent_and_any_text_is_kept(book) {
        let ids = ["a", "A", "ä", "'; DROP TABLE loan; --", "\\N", "💶"];
        let rows = ids.map(|id| format!("{id},100,5,3,2024-01-01\n")).concat();
        book.import("loans", format!("id,amount,rate,term,date\n{rows}"), "").exits(0);
        let store = book.store().await;
        for (id, external_id) in (1..).zip(ids) {
            let found = store.find_external(&[external_id]).await.unwrap();
            assert_eq!(found.values().map(|(id, _)| *id).collect::<Vec<_>>(), [LoanId(id)]);
        }
    }

    async fn sparse_ids_give_even_partitions(book) {
        book.ok("generate --loans 300");
        book.sql("UPDATE loan_state SET status = 600 WHERE loan_id > 20 AND loan_id % 40 <> 0").await;
        let selection = Selection { through: date("2024-02-29"), scope: Scope::All };
        let shares = book.store().await.shares(&selection, 10).await.unwrap();
        let cut: Vec<_> = shares.iter().map(|share| (share.ids.first, share.ids.last, share.items)).collect();
        assert_eq!(cut, [(1, 9, 9), (10, 18, 9), (19, 280, 9)]);
    }

    async fn of_many_who_start_a_job_at_once_one_does(book) {
        let store = book.store().await;
        let starts = futures_util::future::join_all((0..5).map(|_| try_start(&store, None))).await;
        assert_eq!(starts.iter().filter(|start| matches!(start, Start::Started(_))).count(), 1);
    }

    async fn of_many_who_claim_a_partition_at_once_one_gets_it(book) {
        let store = book.store().await;
        let ([id, other], owners) = (partitions(&store).await, [(); 5].map(|()| Owner::for_this_process()));
        let claims = futures_util::future::try_join_all(owners.iter().map(|owner| store.claim(id, owner, LEASE))).await.unwrap();
        assert_eq!(claims.iter().flatten().map(|claimed| claimed.epoch).collect::<Vec<_>>(), [1]);
        assert_eq!(store.waiting_partitions(10).await.unwrap(), [other]);
    }

    async fn a_lease_runs_out_by_the_clock_of_the_database(book) {
        let store = book.store().await;
        let [id, _] = partitions(&store).await;
        let claim = store.claim(id, &Owner::for_this_process(), Duration::from_millis(50)).await.unwrap().unwrap().claim();
        let holds = async || store.partition(id).await.unwrap().unwrap().lease_holds;
        wait_for("the lease to run out", async || !holds().await).await;
        assert!(store.renew_claim(claim, LEASE).await.unwrap());
        assert!(holds().await);
    }

    async fn a_chunk_commits_only_under_the_current_epoch_and_only_once(book) {
        let store = book.store().await;
        let ([id, _], owner) = (partitions(&store).await, Owner::for_this_process());
        let lost = store.claim(id, &owner, LEASE).await.unwrap().unwrap().claim();
        assert!(store.fail_claim(lost, "silent").await.unwrap());
        let held = store.claim(id, &owner, LEASE).await.unwrap().unwrap().claim();

        let commit = async |claim, day| {
            let mut chunk = Box::new(store.begin().await.unwrap());
            chunk.set_business_date(date(day)).await.unwrap();
            ChunkTransaction::commit(chunk, claim, &progress(5, 1)).await.unwrap()
        };
        assert!(!commit(lost, "2030-01-01").await);
        assert!(commit(held, "2030-01-02").await);
        assert!(!commit(held, "2030-01-03").await);
        assert_eq!(store.business_date().await.unwrap(), date("2030-01-02"));
        assert!(!store.renew_claim(lost, LEASE).await.unwrap());
        assert!(!store.release(lost, Status::Completed).await.unwrap());
    }

    async fn a_restart_keeps_ranges_checkpoints_and_completions(book) {
        let store = book.store().await;
        let ids = partitions(&store).await;
        let mut claims = Vec::new();
        for (id, checkpoint) in ids.into_iter().zip([10, 14]) {
            let claim = store.claim(id, &Owner::for_this_process(), LEASE).await.unwrap().unwrap().claim();
            let chunk = Box::new(store.begin().await.unwrap());
            assert!(ChunkTransaction::commit(chunk, claim, &progress(checkpoint, 1)).await.unwrap());
            claims.push(claim);
        }
        assert!(store.release(claims[0], Status::Completed).await.unwrap());
        assert!(store.end_execution(ids[0].execution, Status::Failed, true, Some("died\0")).await.unwrap());
        assert!(!store.renew_claim(claims[1], LEASE).await.unwrap());

        let heir = start(&store, Some(ids[0].execution)).await;
        let inherited = store.partitions(heir.id).await.unwrap();
        let inherited: Vec<_> = inherited.into_iter().map(|p| (p.share.ids.last, p.status, p.progress)).collect();
        assert_eq!(inherited, [(10, Status::Completed, progress(10, 1)), (20, Status::Waiting, progress(14, 1))]);
    }

    async fn one_manager_leads_until_its_lease_is_over(book) {
        let (store, [first, second]) = (book.store().await, [(); 2].map(|()| Owner::for_this_process()));
        assert!(store.lead(&first, &first, LEASE).await.unwrap());
        assert!(!store.lead(&second, &second, LEASE).await.unwrap());
        assert!(store.lead(&first, &first, Duration::ZERO).await.unwrap());
        assert!(store.lead(&second, &second, LEASE).await.unwrap());
        assert_eq!(store.leader().await.unwrap(), Some(second));
    }

    async fn of_two_who_fire_a_job_one_does(book) {
        let store = book.store().await;
        let schedule = store.schedules().await.unwrap().remove(0);
        let fire = async || {
            let mut writer = store.begin().await?;
            writer.start_job_run(&schedule, None, true, LEASE).await?;
            writer.commit().await
        };
        let (first, second) = tokio::join!(fire(), fire());
        assert!(matches!((first, second), (Ok(()), Err(StoreError::Changed)) | (Err(StoreError::Changed), Ok(()))));
        assert_eq!(store.job_runs(schedule.job, Page::ALL).await.unwrap().len(), 1);
    }

    async fn an_idempotency_key_is_logged_once_for_each_maker(book) {
        let store = book.store().await;
        let log = async |maker| {
            let (result, idempotency_key) = (CommandResult::Done, Some("key"));
            let command = NewCommand { office: 1, maker_id: None, reason: None, permission: "PAY", maker, resource_id: None, payload: "{}", result, error: None, idempotency_key, reply: None };
            let mut writer = store.begin().await?;
            writer.log_command(command).await?;
            writer.commit().await
        };
        assert!(matches!([log("a").await, log("a").await, log("b").await], [Ok(()), Err(StoreError::Changed), Ok(())]));
    }

    async fn the_optional_steps_close_and_charge_off_loans(book) {
        book.import("loans", LOANS, "").exits(0);
        book.ok("steps set CLOSE_REPAID_LOANS CHARGE_OFF_DELINQUENT_LOANS");
        book.ok("steps configure close-repaid-tolerance 110000");
        book.ok("steps configure charge-off-after-days 20");
        book.ok("close");
        assert_eq!(book.json("loan show 2")["status"], "closed");
        book.ok("report trial-balance --csv").says("5000,Credit losses,EUR,250000.00,");
        book.ok("verify");
    }

    async fn a_newer_schema_is_refused(book) {
        book.sql("UPDATE _sqlx_migrations SET version = version + 1000").await;
        book.run("date").exits(1).says("a newer dayend has upgraded this database");
    }

    async fn processes_that_meet_an_empty_database_at_once_set_it_up_once(book) {
        let blank = Book::blank(book.engine).await.unwrap();
        for process in [(); 4].map(|()| blank.start("steps")) {
            process.wait().exits(0).says("ADD_PERIODIC_ACCRUAL_ENTRIES");
        }
        assert_eq!(blank.json("products"), book.json("products"));
    }
}

on_each_database! {
    async fn a_statement_that_is_cancelled_at_any_point_gives_its_connection_back(book) {
        let store = book.store().await;
        for micros in (0..60).map(|step| step * 50) {
            // Of another length each time, so that it has to be prepared.
            let ids = Vec::from_iter((0..=micros).map(dayend_loans::LoanId));
            let mut reading = std::pin::pin!(store.identities(&ids));
            for _ in 0..micros / 50 % 6 {
                if futures_util::FutureExt::now_or_never(&mut reading).is_some() {
                    break;
                }
                std::thread::sleep(std::time::Duration::from_micros(micros.unsigned_abs() / 4));
            }
        }
        tokio::time::timeout(std::time::Duration::from_secs(60), store.close()).await.unwrap();
    }
}
