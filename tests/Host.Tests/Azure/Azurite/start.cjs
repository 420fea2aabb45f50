// Azurite's blob service, ended with the test run: its input closes however that process dies.
process.stdin.on("close", () => process.exit()).resume();
require("azurite/dist/src/blob/main.js");
