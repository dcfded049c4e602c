using System.Text;
using MotionStream.Cli;
using MotionStream.Cli.Terminal;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return await Tool.RunAsync(args, Output.ToConsole(), CancellationToken.None);
