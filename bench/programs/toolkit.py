"""prompt_toolkit as a subject. It reads no init file."""
import os

from prompt_toolkit import PromptSession

session = PromptSession()
lines: list[str] = [session.prompt("ready> ") for _ in range(int(os.environ["COUNT"]))]
print("<read>", flush=True)
with open(os.environ["RESULT"], "w", encoding="utf-8") as result:
    result.write("\n".join(lines))
print("<saved>", flush=True)
