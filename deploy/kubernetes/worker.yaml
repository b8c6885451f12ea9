apiVersion: apps/v1
kind: Deployment
metadata:
  name: dayend-worker
spec:
  # scaling.yaml sets the number of replicas.
  selector:
    matchLabels: {app.kubernetes.io/name: dayend, app.kubernetes.io/component: worker}
  template:
    metadata:
      labels: {app.kubernetes.io/name: dayend, app.kubernetes.io/component: worker}
    spec:
      # On SIGTERM a worker commits its chunks and hands its partitions back.
      terminationGracePeriodSeconds: 60
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: worker
          image: dayend
          command: [dayend-worker]
          envFrom:
            - configMapRef: {name: dayend}
          ports:
            - {name: monitor, containerPort: 9464}
          livenessProbe:
            httpGet: {path: /health/live, port: monitor}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /health/ready, port: monitor}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: {cpu: "1", memory: 256Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: secrets, mountPath: /run/secrets/dayend, readOnly: true}
            - {name: tls, mountPath: /run/secrets/tls, readOnly: true}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: secrets
          secret:
            secretName: dayend
            items:
              - {key: database-url, path: database-url}
              - {key: channel-url, path: channel-url}
        # Authorities and client certificates, for the URLs to name.
        - name: tls
          secret: {secretName: dayend-tls, optional: true}
        - name: scratch
          emptyDir: {}
