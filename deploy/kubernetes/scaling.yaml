apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: dayend-worker
spec:
  scaleTargetRef: {name: dayend-worker}
  pollingInterval: 10
  # One stays, so that a night starts at once and a lender's own steps remain listed.
  minReplicaCount: 1
  # Each takes up to 7 connections. Leave room for them in the database.
  maxReplicaCount: 8
  # The database knows all that waits, whereas the broker holds only the next few. Add a trigger for each further tenant.
  triggers:
    - type: postgresql
      authenticationRef: {name: dayend}
      metadata:
        query: SELECT count(*) FROM batch_partition WHERE status IN ('WAITING', 'STARTED')
        targetQueryValue: "8"
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: dayend
spec:
  secretTargetRef:
    - {parameter: connection, name: dayend, key: database-url}
