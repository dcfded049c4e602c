using System.Net;
using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;

namespace MotionStream.Pipeline.Cluster.Sharding;

/// <summary>
/// A batch on the wire: the datagrams untouched, each behind about 15 bytes for its index, source, age and length.
/// </summary>
internal sealed class DatagramBatchSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    // A later layout gets another manifest, so that nodes of two releases can tell.
    private const string BatchManifest = "b1";
    private const string ReceiptManifest = "r1";

    /// <summary>Akka keeps 0 to 100 for itself.</summary>
    public override int Identifier => 7301;

    public override string Manifest(object o) => o is BatchReceipt ? ReceiptManifest : BatchManifest;

    public override byte[] ToBinary(object obj)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        if (obj is BatchReceipt receipt)
        {
            writer.Write(receipt.GloveId);
            writer.Write7BitEncodedInt64(receipt.Index);
        }
        else
        {
            WriteBatch(writer, (DatagramBatch)obj);
        }

        return bytes.ToArray();
    }

    public override object FromBinary(byte[] bytes, string manifest)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return manifest switch
        {
            BatchManifest => ReadBatch(reader),
            ReceiptManifest => new BatchReceipt(reader.ReadString(), reader.Read7BitEncodedInt64()),
            _ => throw new SerializationException($"A newer node sent the unknown message '{manifest}'."),
        };
    }

    private static void WriteBatch(BinaryWriter writer, DatagramBatch batch)
    {
        writer.Write(batch.GloveId);
        foreach (var datagram in batch.Datagrams)
        {
            writer.Write7BitEncodedInt64(datagram.Index);
            WriteBlock(writer, datagram.Source.Address.GetAddressBytes());
            writer.Write((ushort)datagram.Source.Port);
            writer.Write7BitEncodedInt64((long)datagram.Age.TotalMicroseconds);
            WriteBlock(writer, datagram.Bytes);
        }
    }

    private static DatagramBatch ReadBatch(BinaryReader reader)
    {
        var (gloveId, datagrams) = (reader.ReadString(), new List<ForwardedDatagram>());
        while (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            datagrams.Add(new ForwardedDatagram(
                reader.Read7BitEncodedInt64(),
                new IPEndPoint(new IPAddress(ReadBlock(reader)), reader.ReadUInt16()),
                TimeSpan.FromMicroseconds(reader.Read7BitEncodedInt64()),
                ReadBlock(reader)));
        }

        return new DatagramBatch(gloveId, datagrams);
    }

    private static void WriteBlock(BinaryWriter writer, byte[] block)
    {
        writer.Write7BitEncodedInt(block.Length);
        writer.Write(block);
    }

    private static byte[] ReadBlock(BinaryReader reader) => reader.ReadBytes(reader.Read7BitEncodedInt());
}
