apiVersion: apps/v1
kind: Deployment
metadata:
  name: dayend-manager
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: dayend, app.kubernetes.io/component: manager}
  template:
    metadata:
      labels: {app.kubernetes.io/name: dayend, app.kubernetes.io/component: manager}
    spec:
      terminationGracePeriodSeconds: 60
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: dayend, app.kubernetes.io/component: manager}
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      # Not a Job, which could not be changed. Of several that start at once, one migrates and the others wait.
      initContainers:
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
            - {name: tls, mountPath: /run/secrets/tls, readOnly: true}
            - {name: scratch, mountPath: /tmp}
      containers:
        - name: manager
          image: dayend
          command: [dayend, serve]
          envFrom:
            - configMapRef: {name: dayend}
          env:
            - {name: DAYEND_ADMIN_PASSWORD_FILE, value: /run/secrets/dayend/admin-password}
          ports:
            - {name: http, containerPort: 8080}
            - {name: monitor, containerPort: 9464}
          livenessProbe:
            httpGet: {path: /health/live, port: monitor}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /health/ready, port: monitor}
            periodSeconds: 5
            timeoutSeconds: 5
          lifecycle:
            # It serves on until the service has taken it out.
            preStop:
              sleep: {seconds: 5}
          resources:
            requests: {cpu: 250m, memory: 256Mi}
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
              - {key: admin-password, path: admin-password}
        # Authorities and client certificates, for the URLs to name.
        - name: tls
          secret: {secretName: dayend-tls, optional: true}
        - name: scratch
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: dayend
spec:
  selector: {app.kubernetes.io/name: dayend, app.kubernetes.io/component: manager}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: dayend-manager
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: dayend, app.kubernetes.io/component: manager}
