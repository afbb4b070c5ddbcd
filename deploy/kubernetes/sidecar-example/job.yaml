# Stands for your workload, which needs the label and the mount of troika-socket.
apiVersion: batch/v1
kind: Job
metadata:
  name: troika-example
  labels:
    troika-sidecar: "true"
spec:
  template:
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      containers:
        - name: caller
          image: troika:0.1.0
          args: [solve, /opt/troika/examples/towns-300.vrp, "--server=unix:///run/troika/troika.sock"]
          volumeMounts:
            - { name: troika-socket, mountPath: /run/troika }
          securityContext:
            runAsNonRoot: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
            seccompProfile: { type: RuntimeDefault }
