"use client";

// Inside the layout, so that the other pages stay within reach.
export { Failure as default } from "@/components/shell/failure";
