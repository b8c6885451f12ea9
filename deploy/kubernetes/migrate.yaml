apiVersion: batch/v1
kind: Job
metadata:
  name: dayend-migrate
  labels: {app.kubernetes.io/name: dayend, app.kubernetes.io/component: migrate}
spec:
  backoffLimit: 3
  # A job cannot be changed, so it must be gone before the next release.
  ttlSecondsAfterFinished: 600
  template:
    metadata:
      labels: {app.kubernetes.io/name: dayend, app.kubernetes.io/component: migrate}
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: migrate
          image: dayend
          command: [dayend, migrate]
          envFrom:
            - configMapRef: {name: dayend}
          resources:
            requests: {cpu: 100m, memory: 256Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: secrets, mountPath: /run/secrets/dayend, readOnly: true}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: secrets
          secret:
            secretName: dayend
            items:
              - {key: database-url, path: database-url}
              - {key: channel-url, path: channel-url}
        - name: scratch
          emptyDir: {}
