namespace Recompiler.Frontend.Images;

/// <summary>A kind of image file. To add one, derive from this and list it in <see cref="ImageFile"/>.</summary>
internal abstract class ImageFormat
{
    /// <summary>In lower case, with the dot. Messages name the first.</summary>
    public abstract string[] Extensions { get; }

    /// <summary>Whether the content is of this format beyond doubt, so that the file's name does not matter.</summary>
    public virtual bool Recognizes(byte[] content) => false;

    public abstract Image Read(byte[] content, string name, ImageShape shape);

    /// <summary>Why this format is not for a ROM of that shape; or null.</summary>
    public virtual string? WhyUnsuited(ImageShape shape) => null;

    public abstract byte[] Write(Image image, ImageShape shape);
}
