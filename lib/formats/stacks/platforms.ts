import { dotnet } from "./dotnet";
import { go } from "./go";
import { java } from "./java";
import { javascript } from "./javascript";
import { php } from "./php";
import { python } from "./python";
import { ruby } from "./ruby";
import { rust } from "./rust";

/** The first wins a tie: .NET's frames also pass for the JVM's, and Rust's for V8's. */
export const PLATFORMS = [dotnet, java, python, rust, javascript, go, ruby, php];
