using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Recompiler.Files;

namespace Recompiler.Cli.Serve;

/// <summary>Serves a bench to browsers on this computer, and to nobody else.</summary>
internal static class Server
{
    public const int UsualPort = 7013;

    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /// <summary>Returns once it has been told to stop.</summary>
    public static void Run(Bench bench, int? port, Action<string> listening, CancellationToken stop)
    {
        using var app = TryStart(bench, port ?? UsualPort, out var cause, stop)
            ?? (port is null ? TryStart(bench, 0, out cause, stop) : null)
            ?? throw new InputException($"cannot listen on port {port ?? UsualPort}: {cause}");
        listening($"{app.Urls.Single()}/");
        stop.WaitHandle.WaitOne();
        app.StopAsync(TimeSpan.FromSeconds(1)).GetAwaiter().GetResult();
    }

    private static WebApplication? TryStart(Bench bench, int port, out string cause, CancellationToken stop)
    {
        // The empty builder reads no settings from files or the environment, so nothing can add another address.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, Limits.SnapshotBytes);
        });
        builder.Services.AddSingleton<IHostLifetime, CommandLifetime>();
        var (app, routes) = (builder.Build(), new Routes(bench, stop));
        app.UseWebSockets().Run(context => Admit(context) ? routes.Answer(context) : Task.CompletedTask);
        try
        {
            app.Start();
            cause = "";
            return app;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            ((IDisposable)app).Dispose();
            cause = error.GetBaseException().Message.ToLowerInvariant();
            return null;
        }
    }

    // A page elsewhere can make a browser call this port, or point its own name at this computer. Host and Origin give it away.
    // The port may differ from ours, as it does through an SSH tunnel.
    private static bool Admit(HttpContext context)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (Policy, "nosniff", "no-store");
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        var isLocal = request.Host.Host.ToLowerInvariant() is "127.0.0.1" or "localhost" or "[::1]";
        var isOwn = request.Headers.Origin.All(origin => $"http://{request.Host}".Equals(origin, StringComparison.OrdinalIgnoreCase))
            && (request.Path == "/" || request.Headers["Sec-Fetch-Site"].All(site => site is "same-origin" or "none"));
        if (!isLocal || !isOwn) context.Response.StatusCode = StatusCodes.Status403Forbidden;
        return isLocal && isOwn;
    }

    // Ctrl+C belongs to the command.
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
