// Says one thing in a named conversation. Run it again with the same name, and the model knows what was said.
import { ChatAnthropic } from "@langchain/anthropic";
import { ChatPromptTemplate, MessagesPlaceholder } from "@langchain/core/prompts";
import { RunnableWithMessageHistory } from "@langchain/core/runnables";
import { z } from "zod";
import { SentryLensChatHistory } from "./history.js";

const env = z.object({ SENTRYLENS_URL: z.url(), SENTRYLENS_TOKEN: z.string() }).parse(process.env);
const [sessionId, question] = process.argv.slice(2);
if (!sessionId || !question) throw new Error("Usage: npm start -- CONVERSATION QUESTION");

const prompt = ChatPromptTemplate.fromMessages([
  ["system", "You help an engineer who is on call. Be brief."],
  new MessagesPlaceholder("history"),
  ["human", "{question}"],
]);

const chat = new RunnableWithMessageHistory({
  runnable: prompt.pipe(new ChatAnthropic("claude-sonnet-5-5")),
  getMessageHistory: (conversation: string) =>
    new SentryLensChatHistory({ url: env.SENTRYLENS_URL, token: env.SENTRYLENS_TOKEN, conversation }),
  inputMessagesKey: "question",
  historyMessagesKey: "history",
});

const reply = await chat.invoke({ question }, { configurable: { sessionId } });
console.log(reply.text);
