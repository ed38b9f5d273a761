using System.Text;
using Microsoft.AspNetCore.Http;

namespace Recompiler.Cli.Serve;

/// <summary>All that the server answers. No path leads to the disk: the page's files are resources of this assembly.</summary>
internal sealed class Routes(Bench bench, CancellationToken stop)
{
    private const string Json = "application/json", Text = "text/plain; charset=utf-8", Resources = "page";

    private static readonly Dictionary<string, string> Types = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    public async Task Answer(HttpContext context)
    {
        try
        {
            await Route(context);
        }
        catch (InputException error)
        {
            context.Response.StatusCode = StatusCodes.Status400BadRequest;
            await Send(context, Text, Encoding.UTF8.GetBytes(error.Message));
        }
    }

    private static Task Send(HttpContext context, string type, byte[] content)
    {
        (context.Response.ContentType, context.Response.ContentLength) = (type, content.Length);
        return context.Response.Body.WriteAsync(content).AsTask();
    }

    private async Task Route(HttpContext context)
    {
        switch (context.Request.Method, context.Request.Path.Value)
        {
            case ("GET", "/socket") when context.WebSockets.IsWebSocketRequest:
                using (var socket = await context.WebSockets.AcceptWebSocketAsync()) await new Viewer(socket, bench).Attend(stop);
                break;
            case ("GET", "/device"): await Send(context, Json, await bench.Ask(bench.View.Device)); break;
            case ("GET", "/code") when int.TryParse(context.Request.Query["sheet"], out var sheet):
                await Send(context, Json, await bench.Ask(() => bench.View.Sheet(sheet)));
                break;
            case ("GET", "/script"): await Send(context, Text, Encoding.UTF8.GetBytes(await bench.Ask(bench.Script))); break;
            case ("GET", "/snapshot"): await Send(context, Text, await bench.Ask(bench.Snapshot)); break;
            case ("POST", "/snapshot"):
                var body = new MemoryStream();
                await context.Request.Body.CopyToAsync(body, stop);
                await bench.Do(() => bench.Load(body.ToArray()));
                break;
            case ("GET", { } path): await SendFile(context, path == "/" ? "/index.html" : path); break;
            default: context.Response.StatusCode = StatusCodes.Status405MethodNotAllowed; break;
        }
    }

    private async Task SendFile(HttpContext context, string path)
    {
        var assembly = typeof(Routes).Assembly;
        if (!assembly.GetManifestResourceNames().Contains(Resources + path) || !Types.TryGetValue(Path.GetExtension(path), out var type))
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }
        await using var file = assembly.GetManifestResourceStream(Resources + path)!;
        (context.Response.ContentType, context.Response.ContentLength) = (type, file.Length);
        await file.CopyToAsync(context.Response.Body, stop);
    }
}
