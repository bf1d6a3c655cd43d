"""Drives the kernel through jupyter_client. Reads steps as JSON on stdin and prints what each gave: see jupyter.ts."""
import json
import re
import sys
import time

import zmq
from jupyter_client import KernelManager

job = json.load(sys.stdin.buffer)
manager = KernelManager(kernel_name="swatlab")
manager.kernel_spec.interrupt_mode = job["interruptMode"]
manager.start_kernel(cwd=job["cwd"], stdout=sys.stderr)
client = manager.client()
client.start_channels()


def wait_for_heartbeat():
    with zmq.Context.instance().socket(zmq.REQ) as socket:
        socket.linger = 0
        socket.connect(f"tcp://{manager.ip}:{manager.hb_port}")
        socket.send(b"ping")
        assert socket.poll(1000 * job["timeout"]) and socket.recv() == b"ping"


def collect(request, triggers, has_reply=True):
    messages = []
    while True:
        message = client.get_iopub_msg(timeout=job["timeout"])
        if message["parent_header"].get("msg_id") != request:
            continue
        content = message["content"]
        if content.get("execution_state") == "idle":
            break
        if message["msg_type"] in ("status", "execute_input"):
            continue
        messages.append({"output_type": message["msg_type"], **content})
        text = content.get("text") or content.get("data", {}).get("text/plain", "")
        if triggers and re.search(triggers[0], text):
            triggers.pop(0)
            manager.interrupt_kernel()
    if not has_reply:
        return {"outputs": messages}
    while True:
        reply = client.get_shell_msg(timeout=job["timeout"])
        if reply["parent_header"].get("msg_id") == request:
            return {"reply": reply["content"], "outputs": messages}


try:
    client.wait_for_ready(timeout=120)
    results = []
    for step in job["steps"]:
        if "complete" in step:
            results.append(collect(client.complete(step["complete"]), []))
        elif "inspect" in step:
            results.append(collect(client.inspect(step["inspect"]), []))
        elif "send" in step:
            message = client.session.msg(step["send"], step["content"])
            client.shell_channel.send(message)
            results.append(collect(message["header"]["msg_id"], [], step["send"].endswith("_request")))
        elif "shutdown" in step:
            client.shutdown()
            results.append({"reply": {"exitCode": manager.provisioner.process.wait(job["timeout"])}, "outputs": []})
        elif "queue" in step:
            results.extend([collect(request, []) for request in [client.execute(code) for code in step["queue"]]])
        else:
            if step.get("interruptFirst"):
                manager.interrupt_kernel()
                time.sleep(0.2)
            request = client.execute(step["code"])
            if "interruptAfter" in step:
                time.sleep(step["interruptAfter"])
                wait_for_heartbeat()
                manager.interrupt_kernel()
            results.append(collect(request, step.get("interruptOn", [])))
    json.dump(results, sys.stdout)
finally:
    client.stop_channels()
    manager.shutdown_kernel()
