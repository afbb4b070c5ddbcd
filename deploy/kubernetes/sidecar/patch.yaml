# The kind and the name are ignored; kustomization.yaml chooses the targets.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      initContainers:
        - name: troika
          image: troika:0.1.0
          # A native sidecar: it is ready before the other containers start, and gets TERM after they have ended.
          restartPolicy: Always
          args:
            - serve
            - --listen=unix:///run/troika/troika.sock
            # Only the containers that mount the volume can reach the socket, under whatever user they run.
            - --socket-mode=666
            - --admin=127.0.0.1:7701
            - --probes=0.0.0.0:7702
          startupProbe:
            httpGet: { path: /readyz, port: 7702 }
            periodSeconds: 1
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /healthz, port: 7702 }
            timeoutSeconds: 5
          resources:
            requests: { cpu: "1", memory: 1Gi }
            limits: { cpu: "2", memory: 1Gi }
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
            seccompProfile: { type: RuntimeDefault }
          volumeMounts:
            - { name: troika-socket, mountPath: /run/troika }
            - { name: troika-tmp, mountPath: /tmp }
      volumes:
        - { name: troika-socket, emptyDir: {} }
        - { name: troika-tmp, emptyDir: {} }
