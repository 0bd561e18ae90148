"""Calls each tool through CrewAI's adapter, with null for what is left out, as a model in strict mode does."""

import json
import os
import sys

from crewai import Agent
from crewai.mcp import MCPServerHTTP
from crewai.utilities.agent_utils import convert_tools_to_openai_schema

calls = json.loads(sys.argv[1])
server = MCPServerHTTP(
    url=f"{os.environ['SENTRYLENS_URL']}/api/mcp",
    headers={"Authorization": f"Bearer {os.environ['SENTRYLENS_TOKEN']}"},
)
tools = Agent(role="a", goal="b", backstory="c", llm="anthropic/claude-sonnet-5-5").get_mcp_tools([server])
for tool, offered in zip(tools, convert_tools_to_openai_schema(tools)[0], strict=True):
    # CrewAI offers a tool without arguments when it cannot read their schema.
    names = offered["function"]["parameters"]["required"]
    assert "table_format" in names, tool.name
    tool.run(**{**dict.fromkeys(names), **calls[tool.original_tool_name]})
