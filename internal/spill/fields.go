package spill

import "encoding/binary"

// AppendText adds a field of any length to a record.
func AppendText[Text string | []byte](record []byte, text Text) []byte {
	return append(binary.AppendUvarint(record, uint64(len(text))), text...)
}

// AppendInt adds a whole number to a record.
func AppendInt[N int | int64](record []byte, n N) []byte {
	return binary.AppendVarint(record, int64(n))
}

// Fields is the unread part of a record. Each method takes one field off its front.
type Fields []byte

// Text reads what [AppendText] wrote.
func (f *Fields) Text() []byte {
	size, used := binary.Uvarint(*f)
	*f = (*f)[used:]
	return f.Take(int(size))
}

// Int reads what [AppendInt] wrote.
func (f *Fields) Int() int64 {
	n, used := binary.Varint(*f)
	*f = (*f)[used:]
	return n
}

// Take reads a field of known size.
func (f *Fields) Take(size int) []byte {
	field := (*f)[:size]
	*f = (*f)[size:]
	return field
}
