"""Two researchers work through the research tasks on the SentryLens board. A writer then reports their findings."""

import os
import sys
from datetime import datetime
from urllib.parse import urljoin

from crewai import LLM, Agent, Crew, Task
from crewai.mcp import MCPServerHTTP
from crewai.mcp.filters import create_static_tool_filter

MODEL = "anthropic/claude-sonnet-5-5"
# Tells this run's findings from those that are on the board already.
TOPIC = f"Research {datetime.now():%Y-%m-%d %H:%M:%S}"


def sentrylens(*tools: str) -> MCPServerHTTP:
    """Only the named tools: CrewAI asks for strict calls, for which Anthropic allows 16 optional arguments in all."""
    return MCPServerHTTP(
        url=urljoin(os.environ["SENTRYLENS_URL"], "/api/mcp?sets=board,knowledge"),
        headers={"Authorization": f"Bearer {os.environ['SENTRYLENS_TOKEN']}"},
        tool_filter=create_static_tool_filter(allowed_tool_names=list(tools)),
    )


def research(name: str) -> Task:
    """The board leases a task to one name at a time, so researchers can work at once if their names differ."""
    researcher = Agent(
        role=name,
        goal="Answer the questions on the team's board",
        backstory="You look for evidence in the runbooks, and say so when there is none.",
        llm=LLM(model=MODEL),
        mcps=[sentrylens("claim_next_task", "search_knowledge", "add_finding", "update_task_status")],
        # A task takes about four steps. What is left at the cap stays on the board for the next run.
        max_iter=100,
    )
    return Task(
        agent=researcher,
        description=(
            f'Your agent name is "{name}". Repeat these steps until there is nothing to claim:\n'
            '1. Claim the next task of the type "research".\n'
            "2. Search the team's knowledge for its answer.\n"
            f'3. Add a finding with the task\'s id, the topic "{TOPIC}", and the citations of what you used.\n'
            "4. Mark the task completed, with the attempt from your claim and a result of one line."
        ),
        expected_output="The ids of the tasks that you completed.",
        async_execution=True,
    )


def report(after: list[Task]) -> Task:
    writer = Agent(
        role="writer",
        goal="Tell the team what the researchers found",
        backstory="You write briefly, keep every citation, and add nothing that no finding says.",
        llm=LLM(model=MODEL),
        mcps=[sentrylens("list_findings", "add_document")],
    )
    return Task(
        agent=writer,
        description=(
            f'List all findings with the topic "{TOPIC}", and write a report of them in Markdown. '
            "Add it as a document with that topic as its title. If there are no findings, add no document."
        ),
        expected_output="The report, exactly as you added it.",
        context=after,
        output_file="report.md",
    )


if __name__ == "__main__":
    if sys.version_info < (3, 12):
        sys.exit("Use Python 3.12 or 3.13. On older ones, this CrewAI takes every MCP call for a failure.")
    tasks = [research("researcher-1"), research("researcher-2")]
    tasks.append(report(after=tasks))
    # A cached answer to claim_next_task would hand out the same task for ever.
    crew = Crew(agents=[task.agent for task in tasks], tasks=tasks, cache=False)
    print(crew.kickoff().raw)
